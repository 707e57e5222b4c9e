package dev.forerun.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void everyMagnitudeReadsBackAsItself() {
    for (int exponent = -300; exponent <= 300; exponent++) {
      for (String digits : new String[] {"3", "-3", "2.5", "1.234"}) {
        double value = Double.parseDouble(digits + "e" + exponent);
        String brief = Numbers.brief(value);
        assertThat(brief).matches("-?(\\d{1,3}(,\\d{3})*(\\.\\d+)?|\\d(\\.\\d+)?e-?\\d+)");
        assertThat(Double.parseDouble(brief.replace(",", "")))
            .isCloseTo(value, withinPercentage(0.5));
        assertThat(Double.parseDouble(Numbers.plain(value))).isEqualTo(value);
      }
    }
  }
}
