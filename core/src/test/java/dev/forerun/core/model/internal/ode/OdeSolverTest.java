package dev.forerun.core.model.internal.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class OdeSolverTest {
  /** Prothero and Robinson's problem has the solution sin t, however stiff it is made. */
  @Property(tries = 60, seed = "1")
  void anyStiffnessIsSolvedInFewSteps(@ForAll @DoubleRange(min = -2, max = 12) double exponent) {
    double rate = Math.pow(10, exponent);
    OdeSystem system = (t, y, slope) -> slope[0] = Math.cos(t) - rate * (y[0] - Math.sin(t));
    assertThat(solve(system, new double[] {0}, 7.3, 10)[0]).isCloseTo(Math.sin(7.3), within(1e-6));
  }

  @Test
  void aStiffOscillatorMatchesItsPublishedValue() {
    OdeSystem vanDerPol =
        (t, y, slope) -> {
          slope[0] = y[1];
          slope[1] = ((1 - y[0] * y[0]) * y[1] - y[0]) / 1e-6;
        };
    // The problem VDPOL of the Test Set for IVP Solvers (Mazzia and Magherini).
    assertThat(solve(vanDerPol, new double[] {2, 0}, 2, 2))
        .containsExactly(new double[] {1.7061677, -0.8928097}, within(1e-5));
  }

  private static double[] solve(OdeSystem system, double[] start, double at, double limit) {
    double[] absolute = Arrays.stream(start).map(y -> 1e-10).toArray();
    OdeSolver solver = new OdeSolver(system, new Tolerance(1e-8, absolute));
    solver.start(0, start);
    for (int steps = 0; solver.time() < at; steps++) {
      assertThat(steps).isLessThan(6000);
      assertThat(solver.step(limit, limit)).isTrue();
    }
    double[] state = new double[start.length];
    solver.stateAt(at, state);
    return state;
  }
}
