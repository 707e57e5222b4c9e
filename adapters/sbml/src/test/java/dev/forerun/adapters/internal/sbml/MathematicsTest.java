package dev.forerun.adapters.internal.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MathematicsTest {
  @ParameterizedTest
  @CsvSource({
    "(plus), 0",
    "(times), 1",
    "(and), 1",
    "(or), 0",
    "(xor), 0",
    "(plus 3), 3",
    "(and 5), 1",
    "(xor true true true), 1",
    "(implies true false), 0",
    "(implies false false), 1",
    "(lt 1 2 3), 1",
    "(lt 1 3 2), 0",
    "(geq 3 3 1), 1",
    "(eq 2 2 3), 0",
    "(neq notanumber 1), 1",
    "(plus true true), 2",
    "(not 0.5), 0",
    "(piecewise (piece 4 -2) (otherwise 5)), 4",
    "(piecewise (piece 4 false)), NaN",
    "(piecewise (otherwise 6)), 6",
    "(quotient -7 2), -3",
    "(rem -7 2), -1",
    "(rem 7 -2), 1",
    "(min 3 1 2), 1",
    "(max 3), 3",
    "(root 9), 3",
    "(root (degree 3) -8), -2",
    "(log 1000), 3",
    "(log (logbase 2) 8), 3",
    "(factorial 5), 120",
    "(factorial 0), 1",
    "(factorial 1e9), Infinity",
    "(divide 1 0), Infinity",
    "(ceiling -1.5), -1",
    "(power -2 3), -8",
    "(minus 2), -2",
    "avogadro, 6.02214179e23",
    "(sech 1), 0.6480542736638855",
    "(csch 1), 0.8509181282393216",
    "(coth 1), 1.3130352854993315",
    "(arccoth 2), 0.5493061443340549",
    "(arccot -1), -0.7853981633974483"
  })
  void operatorsMeanWhatMathMlSays(String formula, double expected) {
    assertThat(new Sbml().computed("y", formula).solve("y", 0)[0])
        .isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({
    "<cn type='integer'>10000000000</cn>, 1e10",
    "<cn type='rational'> 1 <sep/> 4 </cn>, 0.25",
    "<cn type='e-notation'>1.1<sep/>-23</cn>, 1.1e-23",
    "<semantics><cn>2</cn><annotation>two</annotation></semantics>, 2"
  })
  void numbersAreReadExactly(String number, double expected) {
    String xml = new Sbml().computed("y", "0").xml().replace("<cn>0</cn>", number);
    assertThat(Sbml.solve(xml, "y", 0)).containsExactly(expected);
  }

  @Test
  void argumentsOfFunctionsHideGlobalNamesAndAreNotCaptured() {
    Sbml model =
        new Sbml()
            .parameter("x", 10)
            .parameter("y", 3)
            .function("outer", "x y", "(@inner y x)")
            .function("inner", "x y", "(minus x y)")
            .computed("z", "(@outer y x)");
    assertThat(model.solve("z", 0)).containsExactly(7);
  }

  @Test
  void rateOfAConcentrationAllowsForAGrowingCompartment() {
    Sbml model =
        new Sbml()
            .compartment("c", 1)
            .concentration("S", "c", 2)
            .rate("c", "1")
            .reaction("make", "", "S", "1")
            .function("slope", "x", "(rateOf x)")
            .computed("r", "(@slope S)");
    // S = (2 + t) / (1 + t)
    assertThat(model.solve("r", 0, 1)).containsExactly(new double[] {-1, -0.25}, within(1e-9));
  }

  @Test
  void aCompartmentMayStartFromAConcentrationInsideIt() {
    Sbml model =
        new Sbml().compartment("c", 1).concentration("S", "c", 3).initially("c", "(times 2 S)");
    Settings amounts = Settings.of(Method.ODE).withUnits(List.of("S"), List.of());
    assertThat(Sbml.simulator(model.xml(), amounts, "c", "S").initialOutputs(new double[0]))
        .containsExactly(6, 18);
  }

  @Test
  void aSpeciesOwnConversionFactorReplacesTheModels() {
    String xml =
        new Sbml()
            .species("A", 0)
            .species("B", 0)
            .parameter("all", 2)
            .parameter("own", 5)
            .reaction("make", "", "A B", "1")
            .xml()
            .replace("<model>", "<model conversionFactor='all'>")
            .replace("id='B'", "id='B' conversionFactor='own'");
    assertThat(Sbml.solve(xml, "A", 1)[0]).isCloseTo(2, within(1e-9));
    assertThat(Sbml.solve(xml, "B", 1)[0]).isCloseTo(5, within(1e-9));
  }

  @Test
  void componentsWithoutMathHaveNoEffect() {
    Sbml model =
        new Sbml()
            .parameter("p", 3)
            .raw("Rules", "<rateRule variable='p'/><algebraicRule/>")
            .raw("InitialAssignments", "<initialAssignment symbol='p'/>")
            .raw("FunctionDefinitions", "<functionDefinition id='f'/>")
            .raw("Constraints", "<constraint/>")
            .raw("Reactions", "<reaction id='r'><kineticLaw/></reaction>")
            .raw("Events", "<event/><event><trigger/><delay/><priority/></event>");
    assertThat(model.solve("p", 0, 1)).containsExactly(3, 3);
  }

  @Test
  void aTableOfThousandsOfPiecesIsCompiled() {
    String pieces =
        IntStream.range(1, 3000)
            .mapToObj(i -> "(piece " + i + " (lt time " + i + "))")
            .collect(Collectors.joining());
    assertThat(
            new Sbml()
                .computed("y", "(piecewise " + pieces + "(otherwise -1))")
                .solve("y", 0.5, 1234.5, 2998, 2999))
        .containsExactly(1, 1235, 2999, -1);
  }

  @Test
  void aLongChainOfRulesInReverseOrderIsSorted() {
    Sbml model = new Sbml().computed("p0", "time");
    for (int i = 5000; i > 0; i--) {
      model.computed("p" + i, "(plus 1 p" + (i - 1) + ")");
    }
    assertThat(model.solve("p5000", 2)).containsExactly(5002);
  }

  /** Sizes on both sides of where formulas are cut into methods. */
  @Property(tries = 25, seed = "1")
  void compiledFormulasAgreeWithDirectEvaluation(@ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    StringBuilder formula = new StringBuilder();
    double expected = grow(random.nextInt(12), random, formula);
    assertThat(new Sbml().computed("y", formula.toString()).solve("y", 0.75)[0])
        .isEqualTo(expected, within(0.0));
  }

  private static double grow(int depth, RandomStream random, StringBuilder text) {
    if (depth == 0) {
      double number = random.nextBoolean() ? 0.75 : random.nextInt(5) - 1;
      text.append(number == 0.75 ? " time" : " " + number);
      return number;
    }
    int op = random.nextInt(5);
    text.append(List.of("(plus", "(minus", "(sin (times", "(max", "(gt").get(op)).append(' ');
    double a = grow(depth - 1, random, text);
    double b = grow(depth - 1, random, text);
    text.append(op == 2 ? "))" : ")");
    return new double[] {a + b, a - b, Math.sin(a * b), Math.max(a, b), a > b ? 1 : 0}[op];
  }
}
