package dev.forerun.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.internal.Spelling;
import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
  private static final List<String> KEYS = List.of("seed", "population", "priors", "id");

  @Test
  void theNearestNameIsSuggested() {
    assertThat(Spelling.nearest("popluation", KEYS)).contains("population");
    assertThat(Spelling.nearest("Prior", KEYS)).contains("priors");
    assertThat(Spelling.nearest("pop", KEYS)).contains("population");
    assertThat(Spelling.nearest("random_seed", KEYS)).contains("seed");
  }

  @Test
  void aNameWithNothingInCommonIsNot() {
    assertThat(Spelling.nearest("x", KEYS)).isEmpty();
    assertThat(Spelling.nearest("temperature", KEYS)).isEmpty();
  }

  @Test
  void parametersKeepTheirOwnCopyAndNameWhatIsAbsent() {
    double[] values = {1, 2};
    Parameters parameters = new Parameters(List.of("a", "b"), values);
    values[1] = 9;
    assertThat(parameters.get("b")).isEqualTo(2);
    assertThat(parameters.getOrDefault("c", 7)).isEqualTo(7);
    assertThatThrownBy(() -> parameters.get("c"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'c'");
  }
}
