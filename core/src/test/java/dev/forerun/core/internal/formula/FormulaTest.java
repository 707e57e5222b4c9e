package dev.forerun.core.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.InputException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static Formula parse(String text) {
    return Formula.parse(text, List.of("x", "rate"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2 * x | 7
          10 - x - 2 | 5
          12 / x / 2 | 2
          -x^2 | -9
          2^x^2 | 512
          2 ** -x | 0.125
          2 * -x | -6
          (1 + x) * rate | 2
          .5e1 + 2. + 1E-1 | 7.1
          \u2212x \u00d7 2 | -6
          min(x, 7, rate) + max(x, 1) | 3.5
          ln(e) + log(e^2) + log10(1000) | 6
          floor(log2(2^29)) + log2(0.5) | 28
          cos(pi) | -1
          step(x - 3) + step(-x) | 1
          round(2.5) - round(-rate) + round(0.49999999999999994) | 4
          pow(x, 2) + sqrt(16) + abs(-1) | 14
          """)
  void evaluates(String text, double expected) {
    assertThat(parse(text).evaluate(3, 0.5)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2x | character 2: an operator is missing before 'x'
          x + rat | character 5: unknown name 'rat'; did you mean rate?
          epx(x) | did you mean exp?
          exp(x | character 4: this '(' is never closed
          x) | closes nothing
          x + | at the end: a value is missing
          0,5 * x | decimals with a point
          x > 1 | step(a - b)
          x(1 - x) | x is not a function
          exp | exp is a function
          log(x, 2) | takes 1 argument, not 2
          min(x) | 2 or more
          1e999 | too large
          System.exit(0) | unknown name 'System'
          " " | empty
          """)
  void explainsMistakes(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void holdsItsLimits() {
    assertThat(parse("(".repeat(100) + "x" + ")".repeat(100)).evaluate(3, 0)).isEqualTo(3);
    assertThat(parse("x" + "+x".repeat(1000)).evaluate(1, 0)).isEqualTo(1001);
    for (String deep : List.of("(".repeat(5000), "-".repeat(5000), "x^".repeat(4000))) {
      assertThatThrownBy(() -> parse(deep + "x")).hasMessageContaining("100 levels");
    }
    assertThatThrownBy(() -> parse("x" + "+x".repeat(1001))).hasMessageContaining("operations");
    assertThatThrownBy(() -> parse("1".repeat(10_001))).hasMessageContaining("shorten");
  }

  @Property(seed = "1", tries = 2000)
  void anyTextIsReadOrExplained(
      @ForAll @StringLength(max = 8) @Chars({'x', '1', '.', 'e', '-', '*', '^', '(', ')', ',', ' '})
          String text) {
    Formula formula;
    try {
      formula = parse(text);
    } catch (InputException e) {
      assertThat(e).hasMessageContaining("the formula");
      return;
    }
    assertThat(parse("(" + text + ")").root()).isEqualTo(formula.root());
  }
}
