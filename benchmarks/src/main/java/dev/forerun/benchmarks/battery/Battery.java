package dev.forerun.benchmarks.battery;

import static dev.forerun.benchmarks.battery.KnownProblems.banded;
import static dev.forerun.benchmarks.battery.KnownProblems.counts;
import static dev.forerun.benchmarks.battery.KnownProblems.curve;
import static dev.forerun.benchmarks.battery.KnownProblems.drawn;
import static dev.forerun.benchmarks.battery.KnownProblems.heavyNoise;
import static dev.forerun.benchmarks.battery.KnownProblems.independent;
import static dev.forerun.benchmarks.battery.KnownProblems.linear;
import static dev.forerun.benchmarks.battery.KnownProblems.meanAndSpread;
import static dev.forerun.benchmarks.battery.KnownProblems.mixture;
import static dev.forerun.benchmarks.battery.KnownProblems.regression;
import static dev.forerun.benchmarks.battery.KnownProblems.trials;
import static dev.forerun.benchmarks.battery.KnownProblems.twoMoons;
import static dev.forerun.benchmarks.battery.KnownProblems.withoutNoise;
import static dev.forerun.core.model.Distribution.beta;
import static dev.forerun.core.model.Distribution.gamma;
import static dev.forerun.core.model.Distribution.integer;
import static dev.forerun.core.model.Distribution.logNormal;
import static dev.forerun.core.model.Distribution.normal;
import static dev.forerun.core.model.Distribution.studentT;
import static dev.forerun.core.model.Distribution.uniform;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The problems, in two halves: the diagnostics' limits were set on the first alone. */
public final class Battery {
  private static final double[] DECAY = {
    10.12, 7.2, 5.04, 2.54, 2.77, 3.15, 1.25, 1.69, 1.09, 0.54
  };

  private Battery() {}

  public static List<KnownProblem> all() {
    return Stream.concat(tuning().stream(), heldOut().stream()).toList();
  }

  public static List<KnownProblem> tuning() {
    return List.of(
        curve("normal mean", List.of(normal(0, 1)), p -> p, 0.5, 1),
        linear(
            "ten means",
            banded(10, 0),
            0.3,
            0.3,
            0.2,
            -0.8,
            0.1,
            0.4,
            -0.6,
            -0.2,
            0.7,
            0.3,
            0.7,
            -0.1),
        linear("correlated pair", new double[][] {{10, 10}, {1, -1}}, 2, 1, 8, 0.5),
        curve("at a bound", List.of(uniform(0, 1)), p -> p, 0.2, 0.05),
        curve("mirrored modes", List.of(uniform(-2, 2)), p -> new double[] {p[0] * p[0]}, 0.1, 1),
        heavyNoise(),
        counts("Poisson rate", gamma(2, 2), 3, 6, 4, 2, 7),
        curve("whole number", List.of(integer(1, 60)), p -> p, 3, 23.4),
        trials("spiked beta", List.of(beta(0.1, 0.1)), p -> 20, 0),
        curve("decay curve", List.of(uniform(0, 20), uniform(0, 1)), Battery::decay, 0.5, DECAY),
        regression("regression", 20, 5, 1),
        curve("data in the prior's tail", List.of(normal(0, 1)), p -> p, 0.5, 5).asFaulty(),
        curve(
                "outputs that disagree",
                List.of(normal(0, 3)),
                p -> new double[] {p[0], p[0]},
                0.1,
                0,
                2)
            .asFaulty());
  }

  public static List<KnownProblem> heldOut() {
    return List.of(
        meanAndSpread(),
        linear("twenty means", banded(20, 0), 1, 1, drawn(banded(20, 0), 1, 1, 2)),
        linear("correlated eight", banded(8, 0.7), 1, 0.5, drawn(banded(8, 0.7), 1, 0.5, 3)),
        independent("three bounded", uniform(1, 3), x -> x, 0.4, 1.3, 2, 2.7),
        twoMoons(),
        curve(
            "four unequal modes",
            List.of(normal(0.5, 1.5), normal(0, 1.5)),
            p -> new double[] {Math.abs(p[0]), Math.abs(p[1])},
            0.2,
            1.5,
            1),
        mixture(),
        curve("heavy-tailed prior", List.of(studentT(1.5, 0, 1)), p -> p, 2, 5),
        trials(
            "trials and chance", List.of(integer(10, 40), beta(4, 4)), p -> (int) p[0], 11, 14, 9),
        counts("spiked gamma", gamma(0.2, 5), 0, 0, 0),
        curve(
            "banana",
            List.of(normal(0, 1), normal(0, 1)),
            p -> new double[] {p[1] + p[0] * p[0]},
            0.2,
            1),
        independent("four on a log scale", logNormal(0, 1), Math::log, 0.3, -0.8, 0.1, 0.6, 1.2),
        regression("wide regression", 30, 12, 4),
        withoutNoise(),
        curve(
                "line through a curve",
                List.of(normal(0, 5), normal(0, 2)),
                KnownProblems::line,
                0.2,
                4,
                1,
                0,
                1,
                4,
                9)
            .asFaulty());
  }

  private static double[] decay(double[] p) {
    return IntStream.range(0, DECAY.length).mapToDouble(t -> p[0] * Math.exp(-p[1] * t)).toArray();
  }
}
