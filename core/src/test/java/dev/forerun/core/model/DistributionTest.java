package dev.forerun.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionTest {
  private static final double E = Math.E;
  private static final double NORMAL_DENSITY_AT_ONE = Math.exp(-0.5) / Math.sqrt(2 * Math.PI);
  private static final double NORMAL_BELOW_ONE = 0.8413447460685429;

  /** The spelling, mean and variance, a point, and the density and P(X <= x) there. */
  static Stream<Arguments> closedForms() {
    double logUniformMean = (E * E - 1) / 2;
    return Stream.of(
        arguments("uniform(1, 5)", 3, 16.0 / 12, 2, 0.25, 0.25),
        arguments(
            "log-uniform(1, " + E * E + ")",
            logUniformMean,
            (Math.pow(E, 4) - 1) / 4 - logUniformMean * logUniformMean,
            E,
            0.5 / E,
            0.5),
        arguments("normal(1, 2)", 1, 4, 3, NORMAL_DENSITY_AT_ONE / 2, NORMAL_BELOW_ONE),
        arguments(
            "log-normal(0.5, 0.5)",
            Math.exp(0.625),
            Math.expm1(0.25) * Math.exp(1.25),
            E,
            NORMAL_DENSITY_AT_ONE / (0.5 * E),
            NORMAL_BELOW_ONE),
        arguments("exponential(4)", 4, 16, 4, 0.25 / E, 1 - 1 / E),
        arguments("gamma(2, 3)", 6, 18, 3, 1 / (3 * E), 1 - 2 / E),
        arguments("beta(2, 3)", 0.4, 0.04, 0.5, 1.5, 11.0 / 16),
        arguments(
            "half-normal(2)",
            2 * Math.sqrt(2 / Math.PI),
            4 - 8 / Math.PI,
            2,
            NORMAL_DENSITY_AT_ONE,
            2 * NORMAL_BELOW_ONE - 1),
        arguments(
            "truncated-normal(1, 2, 1, inf)",
            1 + 2 * Math.sqrt(2 / Math.PI),
            4 - 8 / Math.PI,
            3,
            NORMAL_DENSITY_AT_ONE,
            2 * NORMAL_BELOW_ONE - 1),
        arguments("exponential(1) in [600, inf]", 601, 1, 601, 1 / E, 1 - 1 / E),
        arguments("laplace(1, 2)", 1, 8, 3, 0.25 / E, 1 - 0.5 / E),
        arguments("log-laplace(0, 0.25)", 16.0 / 15, 4.0 / 3 - 256.0 / 225, 2, 1.0 / 16, 31.0 / 32),
        arguments(
            "weibull(2, 3)",
            1.5 * Math.sqrt(Math.PI),
            9 - 2.25 * Math.PI,
            3,
            2 / (3 * E),
            1 - 1 / E),
        arguments("pareto(2, 5)", 2.5, 5.0 / 12, 4, 5.0 / 128, 31.0 / 32),
        arguments(
            "gumbel(1, 2)",
            1 + 2 * 0.5772156649015329,
            4 * Math.PI * Math.PI / 6,
            1,
            0.5 / E,
            1 / E),
        arguments("student-t(4, 1, 2)", 1, 8, 4, 0.1875 * 0.32768, 0.896),
        arguments("triangular(0, 1, 4)", 5.0 / 3, 13.0 / 18, 2, 1.0 / 3, 2.0 / 3),
        arguments("integer(-1, 4)", 1.5, 35.0 / 12, 0, 1.0 / 6, 1.0 / 3),
        arguments("binomial(4, 0.25)", 1, 0.75, 1, 108.0 / 256, 189.0 / 256),
        arguments("poisson(2)", 2, 2, 1, 2 / (E * E), 3 / (E * E)));
  }

  @ParameterizedTest
  @MethodSource("closedForms")
  void matchesItsClosedForm(
      String text, double mean, double variance, double x, double density, double below) {
    Distribution law = Distribution.parse(text);
    assertThat(law.mean()).isCloseTo(mean, within(1e-12));
    assertThat(law.variance()).isCloseTo(variance, within(1e-12));
    assertThat(law.logDensity(x)).isCloseTo(Math.log(density), within(1e-12));
    assertThat(law.cumulative(x)).isCloseTo(below, within(1e-12));
    assertThat(law.survival(x)).isCloseTo(1 - below, within(1e-12));
    assertThat(law.quantile(below - 1e-12)).isCloseTo(x, within(1e-7));
    assertThat(law.logDensity(Double.NaN)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(law.quantile(1)).isEqualTo(law.upperBound());
  }

  /** Within 4.5 standard errors: the forty checks fail by chance for one seed in 3,500. */
  @ParameterizedTest
  @MethodSource("closedForms")
  void samplesMatchTheClosedForm(
      String text, double mean, double variance, double x, double density, double below) {
    int draws = 20_000;
    Distribution law = Distribution.parse(text);
    RandomStream random = RandomStream.of(1);
    double sum = 0;
    double hits = 0;
    for (int i = 0; i < draws; i++) {
      double draw = law.sample(random);
      sum += draw;
      hits += draw <= x ? 1 : 0;
    }
    assertThat(sum / draws).isCloseTo(mean, within(4.5 * Math.sqrt(variance / draws)));
    assertThat(hits / draws).isCloseTo(below, within(4.5 * Math.sqrt(below * (1 - below) / draws)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gamma(0.001, 1000)",
        "gamma(0.001, 0.001)",
        "beta(0.005, 0.005)",
        "log-normal(0, 500)",
        "log-uniform(1e-300, 1e300)",
        "uniform(1e-7, 2e-7)",
        "binomial(5, 1)",
        "integer(3, 3)",
        "pareto(1, 0.001)",
        "student-t(0.01, 0, 1)",
        "truncated-normal(0, 1, 30, 31)",
        "triangular(0, 0, 1)",
        "poisson(1e9)"
      })
  void everyDrawHasAFiniteLogDensity(String text) {
    Distribution law = Distribution.parse(text);
    RandomStream random = RandomStream.of(2);
    for (int i = 0; i < 2_000; i++) {
      double draw = law.sample(random);
      assertThat(law.logDensity(draw)).as("at %s", draw).isFinite();
    }
  }

  @Test
  void farTailsKeepTheirDigits() {
    assertThat(Distribution.exponential(1).survival(600))
        .isCloseTo(Math.exp(-600), withinPercentage(1e-9));
    assertThat(Distribution.normal(0, 1).logDensity(100))
        .isCloseTo(-5000 - Math.log(2 * Math.PI) / 2, within(1e-9));
  }

  /** A point, and by a closed form the probability beyond it: above if positive, else below. */
  static Stream<Arguments> farTails() {
    return Stream.of(
        arguments("half-normal(1)", 1e-100, -1e-100 * Math.sqrt(2 / Math.PI)),
        arguments("half-normal(1)", 30, 2 * 4.906713927148187e-198),
        arguments(
            "truncated-normal(0, 1, 10, inf)", 30, 4.906713927148187e-198 / 7.619853024160527e-24),
        arguments(
            "truncated-normal(0, 1, -inf, -10)",
            -30,
            -4.906713927148187e-198 / 7.619853024160527e-24),
        arguments(
            "truncated-normal(1, 1, 0, inf)",
            1e-100,
            -1e-100 * NORMAL_DENSITY_AT_ONE / NORMAL_BELOW_ONE),
        arguments(
            "truncated-normal(-1, 1, -inf, 0)",
            -1e-100,
            1e-100 * NORMAL_DENSITY_AT_ONE / NORMAL_BELOW_ONE),
        arguments("laplace(0, 2)", 1000, Math.exp(-500) / 2),
        arguments("laplace(0, 2)", -1000, -Math.exp(-500) / 2),
        arguments("log-laplace(0, 0.5)", 1e100, 0.5e-200),
        arguments("weibull(2, 1)", 1e-100, -1e-200),
        arguments("weibull(2, 1)", 20, Math.exp(-400)),
        arguments("pareto(2, 1.5)", 2e100, 1e-150),
        arguments("gumbel(0, 1)", 500, Math.exp(-500)),
        arguments("gumbel(0, 1)", -6, -Math.exp(-Math.exp(6))),
        arguments("student-t(1, 0, 1)", 1e250, 1e-250 / Math.PI),
        arguments("student-t(1, 0, 1)", -1e7, -Math.atan(1e-7) / Math.PI),
        arguments("student-t(2, 0, 3)", -3e100, -0.5e-200),
        arguments("triangular(0, 0, 1)", 1e-100, -2e-100),
        arguments("triangular(-1, 0, 0)", -1e-100, 2e-100),
        arguments("triangular(0, 1, 2)", 1e-100, -0.5e-200));
  }

  @ParameterizedTest
  @MethodSource("farTails")
  void bothFarTailsInvertExactly(String text, double x, double beyond) {
    Distribution law = Distribution.parse(text);
    double p = Math.abs(beyond);

    assertThat(beyond > 0 ? law.survival(x) : law.cumulative(x))
        .isCloseTo(p, withinPercentage(1e-9));
    assertThat(beyond > 0 ? law.inverseSurvival(p) : law.quantile(p))
        .isCloseTo(x, withinPercentage(1e-9));
    assertThat(Distribution.parse(law.toString())).isEqualTo(law);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "student-t(30, 0, 1)",
        "student-t(3, 0, 1)",
        "student-t(1e4, 0, 1)",
        "student-t(1e20, 0, 1)"
      })
  void studentsQuantilesInvertAtEveryDepth(String text) {
    Distribution law = Distribution.parse(text);
    for (double p = 0.4; p > 1e-300; p *= 1e-7) {
      assertThat(law.survival(law.inverseSurvival(p))).isCloseTo(p, withinPercentage(1e-7));
    }
  }

  @Test
  void aDiscreteLawHasNoMassBetweenWholeNumbers() {
    Distribution law = Distribution.integer(-2, 1);
    assertThat(law.logDensity(0.5)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(law.cumulative(-1.5)).isEqualTo(0.25);
    assertThat(law.cumulative(-1e300)).isZero();
    assertThat(law.survival(1e300)).isZero();
  }

  @Test
  void spellingsAreForgiving() {
    assertThat(Distribution.parse(" LogUniform ( 2e-8 ,1E3 ) "))
        .isEqualTo(Distribution.logUniform(2e-8, 1000));
    assertThat(Distribution.parse("normal(\u22121, .5)")).isEqualTo(Distribution.normal(-1, 0.5));
    assertThat(Distribution.parse("normal(0, 1)")).isEqualTo(Distribution.normal(-0.0, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform(3, 1)|write the smaller bound first",
        "unifrom(0, 1)|did you mean uniform?",
        "uniform(0,5, 1,5)|with a point for decimals",
        "uniform(0, one)|is not a number",
        "uniform(0, NaN)|is not a number",
        "uniform(0, 1e999)|must be finite",
        "uniform(-1e308, 1e308)|too wide",
        "uniform 0 1|is not a distribution",
        "log-uniform(-3, 1)|not their logarithms",
        "normal(0, 0)|sd must be above 0",
        "integer(0, 2.5)|high must be a whole number",
        "binomial(10, 1.5)|p must lie between 0 and 1",
        "triangular(0, 2, 1)|write it second",
        "truncated-normal(0, 1, 50, 60)|almost nothing lies between the bounds",
        "truncated-normal(0, 1, 2, 1)|write the smaller bound first",
        "student-t(3, 0, inf)|must be finite",
        "poisson(3) in [0, 2]|only a continuous one",
        "poisson(-1)|mean must be above 0"
      })
  void aMistakeIsNamedWithItsMend(String text, String mend) {
    assertThatThrownBy(() -> Distribution.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(mend);
  }

  @Property(seed = "1", tries = 300)
  void theSpellingReadsBack(@ForAll long bits) {
    double mean = Double.longBitsToDouble(bits);
    Distribution law = Distribution.normal(Double.isFinite(mean) ? mean : 0, 1);
    assertThat(Distribution.parse(law.toString())).isEqualTo(law).hasSameHashCodeAs(law);
  }
}
