package dev.forerun.adapters.internal.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeterministicTest {
  /** The solution is cos t only if the stiff method's Newton iteration has the right slopes. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(exp X)",
        "(ln (plus 2 X))",
        "(log (plus 2 X))",
        "(root (plus 2 X))",
        "(root (degree 3) (plus 2 X))",
        "(power (plus 2 X) 2.5)",
        "(power 2 X)",
        "(divide X (plus 2 X))",
        "(divide -1 (plus 2 X))",
        "(sin X)",
        "(minus (cos (plus 1.5 X)))",
        "(tan X)",
        "(tanh X)",
        "(sinh X)",
        "(cosh (plus 2 X))",
        "(arctan X)",
        "(arcsin (times 0.5 X))",
        "(minus (arccos (times 0.5 X)))",
        "(arcsinh X)",
        "(arccosh (plus 3 X))",
        "(arctanh (times 0.5 X))",
        "(minus (abs (minus X 2)))",
        "(max X -5)",
        "(min 5 X)",
        "(rem (plus X 2) 7)",
        "(piecewise (piece (ln (minus X 9)) (gt X 9)) (otherwise (times X (plus X 4))))"
      })
  void everyFunctionIsDifferentiatedForTheStiffMethod(String rising) {
    String pull = "(times 1e8 (minus f %s))".formatted(rising.replace("X", "(cos time)"));
    String xml =
        new Sbml()
            .parameter("X", 1)
            .computed("f", rising)
            .rate("X", "(minus (minus (sin time)) %s)".formatted(pull))
            .xml();
    double[][] table =
        Sbml.simulator(xml, Settings.forFitting(Settings.Method.ODE).withMaxSteps(700), "X")
            .table(new double[0], new double[] {2}, RandomStream.of(1));
    assertThat(table[0][0]).isCloseTo(Math.cos(2), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e-3, 1, 1e5})
  void theSteadyStateKeepsWhatIsConservedHoweverSlowlyItComes(double rate) {
    Sbml exchange =
        new Sbml()
            .species("A", 3)
            .species("B", 1)
            .reaction("on", "A", "B", "(times %s A)".formatted(3 * rate))
            .reaction("off", "B", "A", "(times %s B)".formatted(rate));
    assertThat(exchange.solve("A", 0, Double.POSITIVE_INFINITY))
        .containsExactly(new double[] {3, 1}, within(1e-8));
  }

  @Test
  void theSteadyStateWaitsForALateDoseAndIsNotFoundInGrowth() {
    Sbml late =
        new Sbml()
            .parameter("X", 0)
            .rate("X", "(minus (piecewise (piece 2 (gt time 1e8)) (otherwise 0)) X)");
    assertThat(late.solve("X", Double.POSITIVE_INFINITY)[0]).isCloseTo(2, within(1e-8));
    Sbml growing = new Sbml().parameter("X", 1).rate("X", "1e-3");
    assertThatThrownBy(() -> growing.solve("X", Double.POSITIVE_INFINITY))
        .hasMessageContaining("no steady state: X still changes");
  }

  @Test
  void robertsonsProblemIsRightWithinAFewThousandSteps() {
    Sbml model =
        new Sbml()
            .species("A", 1)
            .species("B", 0)
            .species("C", 0)
            .reaction("r1", "A", "B", "(times 0.04 A)")
            .reaction("r2", "B B", "B C", "(times 3e7 B B)")
            .reaction("r3", "B C", "A C", "(times 1e4 B C)");
    double[][] table =
        Sbml.simulator(model.xml(), Settings.of(Method.ODE).withMaxSteps(4000), "A", "B", "C")
            .table(new double[0], new double[] {40, 1e5, 1e11}, RandomStream.of(1));
    // SciPy's Radau at a relative tolerance of 1e-13.
    double[][] expected = {
      {0.71582706872, 9.1855347646e-06, 0.28416374575},
      {0.017865921142, 7.2747514684e-08, 0.98213400611},
      {2.0833401497e-08, 8.3333607703e-14, 0.99999997917}
    };
    for (int row = 0; row < 3; row++) {
      for (int i = 0; i < 3; i++) {
        assertThat(table[row][i])
            .isCloseTo(expected[row][i], withinPercentage(row < 2 ? 1e-5 : 0.1));
      }
    }
  }

  @Test
  void amountsInMolesAreAsAccurateAsAnyOthers() {
    Sbml model =
        new Sbml()
            .compartment("c", 1e-15)
            .concentration("A", "c", 1e-9)
            .concentration("B", "c", 0)
            .reaction("r", "A", "B", "(times c 3 A)");
    assertThat(model.solve("B", 1)[0]).isCloseTo(1e-9 * (1 - Math.exp(-3)), withinPercentage(1e-6));
  }

  @Test
  void aShortPulseLateInALongRunIsNotMissed() {
    Sbml model =
        new Sbml()
            .parameter("x", 0)
            .rate("x", "(piecewise (piece 1000 (lt 90000 time 90000.001)) (otherwise 0))");
    assertThat(model.solve("x", 1e5)[0]).isCloseTo(1, within(1e-6));
  }

  @Test
  void molesNeedNoCareAfterADoseOrBesideAVolume() {
    Sbml dosed =
        new Sbml()
            .species("X", 0)
            .reaction("r", "X", "", "(times 10 X)")
            .event("(geq time 1)", "X", "1e-15");
    assertThat(dosed.solve("X", 2, 100)[0])
        .isCloseTo(1e-15 * Math.exp(-10), withinPercentage(1e-4));
    Sbml growing =
        new Sbml()
            .species("X", 0)
            .parameter("v", 1)
            .rate("v", "0.01")
            .reaction("in", "", "X", "1e-15")
            .reaction("out", "X", "", "(times 10 X)");
    assertThat(growing.solve("X", 0.1, 100)[0])
        .isCloseTo(1e-16 * (1 - Math.exp(-1)), withinPercentage(1e-6));
  }

  @Test
  void aSlopeThatIsOnlyRoundingSetsNoTolerance() {
    Sbml model =
        new Sbml()
            .species("A", 1)
            .reaction("r", "A", "", "A")
            .parameter("x", 0)
            .rate("x", "(minus (times 0.1 3 A) (times 0.3 A))");
    assertThat(model.solve("x", 10)[0]).isCloseTo(0, within(1e-14));
  }

  /** The areas are sqrt(pi) / 10, a triangle's, 20 (sqrt(0.19) - 0.9 acos(0.9)), and boxes'. */
  @ParameterizedTest
  @CsvSource({
    "(exp (times -100 (power (minus time 37) 2))), 1000, 0.17724538509",
    "(max 0 (minus 1 (abs (minus time 500)))), 1000, 1",
    "(max 0 (minus (sin time) 0.9)), 63, 0.59931527",
    "(minus (tanh (times 100 (minus time 50))) (tanh (times 100 (minus time 50.1)))), 1000, 0.2",
    "(minus (@sign (minus time 50.1)) (@sign (minus time 51.1))), 1000, 2"
  })
  void aPulseWithoutAComparisonIsNotMissed(String pulse, double until, double area) {
    Sbml model =
        new Sbml().function("sign", "x", "(divide x (abs x))").parameter("x", 0).rate("x", pulse);
    assertThat(model.solve("x", until)[0]).isCloseTo(area, within(1e-6));
  }

  @Test
  void aConditionThatChattersIsNamed() {
    Sbml model =
        new Sbml().parameter("x", 0).rate("x", "(piecewise (piece -1 (gt x 1)) (otherwise 1))");
    assertThatThrownBy(() -> model.solve("x", 3))
        .hasMessageContaining("at time 1.0000")
        .hasMessageContaining("back and forth");
  }

  @Test
  void aStiffModelFollowsAStepInItsInput() {
    Sbml model = new Sbml().parameter("x", 0).rate("x", "(times 1e7 (minus (floor time) x))");
    assertThat(model.solve("x", 0.5, 3.5, 19.5))
        .containsExactly(new double[] {0, 3, 19}, within(1e-7));
  }

  @Test
  void aRootOfASpeciesThatRunsOutDoesNotFail() {
    Sbml model = new Sbml().species("A", 1).reaction("r", "A", "", "(root A)");
    assertThat(model.solve("A", 1, 5)).containsExactly(new double[] {0.25, 0}, within(1e-8));
  }

  @Test
  void aBlowUpFailsAndIsNamed() {
    assertThatThrownBy(() -> new Sbml().parameter("x", 1).rate("x", "(times x x)").solve("x", 2))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("at time 1.0000")
        .hasMessageContaining("x is");
    assertThatThrownBy(() -> new Sbml().parameter("x", 1).rate("x", "x").solve("x", 1000))
        .isInstanceOf(RunFailedException.class);
    assertThatThrownBy(() -> new Sbml().parameter("x", -1).rate("x", "(ln x)").solve("x", 1))
        .hasMessageContaining("NaN");
  }

  @Test
  void aSimulationDoesNotDependOnThoseBeforeIt() {
    Sbml model =
        new Sbml()
            .species("A", 1)
            .parameter("k", 1)
            .reaction("r", "A", "", "(times k (minus A (sin time)))")
            .event("(lt A 0.1)", "A", "1", "delay=2");
    CompiledModel compiled =
        SbmlModel.parse("m", model.xml())
            .compile(Settings.forFitting(Method.ODE), List.of("k"), List.of("A"));
    SbmlSimulator used = compiled.newSimulator();
    double[] times = {1, 4, 10};
    used.table(new double[] {1e6}, times, RandomStream.of(1));
    assertThatThrownBy(() -> used.table(new double[] {Double.NaN}, times, RandomStream.of(1)))
        .isInstanceOf(RunFailedException.class);
    assertThat(used.table(new double[] {1e4}, times, RandomStream.of(1)))
        .isEqualTo(compiled.newSimulator().table(new double[] {1e4}, times, RandomStream.of(1)));
  }

  @Test
  void aStiffChainOfAThousandSpeciesGivesPoissonProbabilities() {
    Sbml model =
        new Sbml().species("S0", 1).species("F", 1).reaction("fast", "F", "", "(times 1e6 F)");
    for (int i = 1; i <= 1000; i++) {
      model.species("S" + i, 0).reaction("r" + i, "S" + (i - 1), "S" + i, "S" + (i - 1));
    }
    assertThat(model.solve("S3", 2)[0]).isCloseTo(Math.exp(-2) * 8 / 6, within(1e-8));
  }
}
