package dev.forerun.core.fidelity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.model.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class StateEquationTest {
  /** 2 x'' = -8 x - 0.4 x' + force. */
  private static final StateEquation SPRING =
      StateEquation.over(List.of("x", "v"), List.of("force"))
          .term("x", "motion", 1, "v")
          .term("v", "spring", -8, "x")
          .term("v", "friction", -0.4, "v")
          .term("v", "drive", 1, "force")
          .mass("v", "v", 2)
          .build();

  private static double[] afterOneSecond(StateEquation equation, double[] inputs, double... state) {
    Integrator integrator = equation.integrator();
    for (int i = 0; i < 200; i++) {
      integrator.step(state, inputs, 0.005);
    }
    return state;
  }

  @Test
  void matchesTheDampedOscillator() {
    double omega = Math.sqrt(4 - 0.01);
    double exact = 1 - Math.exp(-0.1) * (Math.cos(omega) + 0.1 / omega * Math.sin(omega));
    assertThat(afterOneSecond(SPRING, new double[] {8}, 0, 0)[0]).isCloseTo(exact, within(1e-9));
  }

  @Test
  void eliminationByNameAndBySizeLeavesTheUndampedOne() {
    List<double[]> points = List.of(new double[] {1, 0, 4}, new double[] {0, 1, 4});
    for (StateEquation lower :
        List.of(SPRING.without("friction"), SPRING.withoutTermsBelow(0.05, points))) {
      assertThat(lower.computedTerms()).isEqualTo(3);
      assertThat(afterOneSecond(lower, new double[] {0}, 1, 0)[0])
          .isCloseTo(Math.cos(2), within(1e-9));
    }
  }

  @Test
  void projectionFreezesOrFixes() {
    assertThat(afterOneSecond(SPRING.freezing("v"), new double[] {9}, 1, 3))
        .containsExactly(new double[] {4, 3}, within(1e-12));
    assertThat(afterOneSecond(SPRING.fixing(2, "v"), new double[] {9}, 1, 3))
        .containsExactly(new double[] {3, 2}, within(1e-12));
    assertThat(afterOneSecond(SPRING.freezing("x", "v"), new double[] {9}, 1, 3))
        .containsExactly(1, 3);
    assertThat(SPRING.fixing(0, "force").computedTerms()).isEqualTo(3);
  }

  @Test
  void projectionSolvesWithTheMassOfTheFreeStatesOnly() {
    StateEquation coupled =
        StateEquation.over(List.of("a", "b"), List.of())
            .term("a", "push", 6)
            .mass("a", "a", 2)
            .mass("a", "b", 1)
            .mass("b", "a", 1)
            .mass("b", "b", 2)
            .build();
    assertThat(afterOneSecond(coupled, new double[0], 0, 0))
        .containsExactly(new double[] {4, -2}, within(1e-9));
    assertThat(afterOneSecond(coupled.freezing("b"), new double[0], 0, 0))
        .containsExactly(new double[] {3, 0}, within(1e-9));
  }

  @Test
  void whatIsNoLongerNeededIsNotComputed() {
    int[] calls = {0};
    StateEquation full =
        StateEquation.over(List.of("x"), List.of("a", "b"))
            .combined("ratio", pair -> calls[0]++ < 0 ? 0 : pair[0] / pair[1], "a", "b")
            .derived("square", ratio -> ratio * ratio, "ratio")
            .term("x", "costly", 1, "square")
            .build();
    double[] inputs = {6, 2};
    assertThat(afterOneSecond(full, inputs, 0)[0]).isCloseTo(9, within(1e-9));
    calls[0] = 0;
    assertThat(afterOneSecond(full.without("costly"), inputs, 0)[0]).isZero();
    assertThat(afterOneSecond(full.fixing(5, "a", "b"), inputs, 0)[0]).isCloseTo(1, within(1e-9));
    assertThat(calls[0]).isEqualTo(1);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> SPRING.without("fiction"))
        .hasMessageContaining("did you mean friction?");
    assertThatThrownBy(() -> SPRING.freezing("force")).hasMessageContaining("no state 'force'");
    assertThatThrownBy(() -> SPRING.integrator().step(new double[] {1, 1}, new double[1], 1e200))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("take shorter steps");
  }
}
