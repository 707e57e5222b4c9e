package dev.forerun.core.internal.posterior;

import static dev.forerun.core.internal.linear.Vectors.column;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.particles.RidgeRegression;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares one model's posterior with its prior, on the prior's normal scores. */
final class AgainstPrior {
  private static final int DRAWS = 500;
  private static final int STREAM = -8;

  /** The chance that a sound prior is said to be contradicted. */
  private static final double FALSE_CONFLICT = 0.001;

  /** A prior is contradicted only where its density is this much below its median's, in logs. */
  private static final double LEAST_FALL = 2;

  /** Kuiper's distance between two normals whose widths differ by 15%. */
  private static final double UNINFORMED = 0.08;

  private static final double FEWEST_EFFECTIVE = 100;
  private static final int MOST_FOR_COMBINATIONS = 40;

  /** A parameter is tied to others if it keeps this share of its prior's width, */
  private static final double STILL_WIDE = 0.35;

  /** and the others explain all but this share of its variance. */
  private static final double UNEXPLAINED = 0.1;

  private final ParameterSpace space;
  private final Draws draws;
  private final double[][] posterior;
  private final double[][] prior;
  private final double ess;

  /** The draws are those of this space's model. */
  AgainstPrior(ParameterSpace space, Draws all, double ess) {
    this.space = space;
    this.ess = ess;
    draws = all.thinned(DRAWS);
    posterior = Arrays.stream(draws.values()).map(space::toNormal).toArray(double[][]::new);
    RandomStream random = RandomStream.of(0, STREAM, 0);
    prior =
        Stream.generate(() -> space.toNormal(space.sample(random)))
            .limit(2 * DRAWS)
            .toArray(double[][]::new);
  }

  /**
   * Under a sound prior the posterior mean of a score is normal, with the variance it took away.
   */
  List<Finding> conflicts() {
    double limit = -NormalScores.quantile(FALSE_CONFLICT / (2 * space.size()));
    List<Finding> findings = new ArrayList<>();
    for (int p = 0; p < space.size(); p++) {
      WeightedSample before = WeightedSample.unweighted(column(prior, p));
      WeightedSample after = new WeightedSample(column(posterior, p), draws.weights());
      double away = (after.mean() - before.mean()) / before.sd();
      double taken = Math.max(0.5, 1 - Math.pow(after.sd() / before.sd(), 2));
      if (Math.abs(away) > limit * Math.sqrt(taken) && (space.isInherited(p) || isThin(p))) {
        String name = space.names().get(p);
        findings.add(
            Finding.warning(
                    "prior-conflict",
                    "the data put %s far out in its prior's %s tail, %s standard deviations from the centre, where the prior pulls hard on the answer; check the prior and the data's units"
                        .formatted(
                            name, away > 0 ? "upper" : "lower", Numbers.digits(Math.abs(away), 2)))
                .about(List.of(name))
                .next("forerun run {study} --set 'priors." + name + "=WIDER'"));
      }
    }
    return findings;
  }

  /** The edge of a flat prior, or a spike, is no tail. */
  private boolean isThin(int parameter) {
    Distribution law = space.prior(parameter);
    DoubleUnaryOperator density =
        x -> law.logDensity(x) + (space.isLogarithmic(parameter) ? Math.log(x) : 0);
    double median = new WeightedSample(draws.column(parameter), draws.weights()).quantile(0.5);
    return density.applyAsDouble(median) < density.applyAsDouble(law.quantile(0.5)) - LEAST_FALL;
  }

  List<Finding> notes() {
    if (ess < FEWEST_EFFECTIVE || Arrays.stream(draws.weights()).anyMatch(weight -> weight < 0)) {
      return List.of();
    }
    List<Finding> notes = new ArrayList<>();
    List<String> tied = tied();
    if (!tied.isEmpty()) {
      notes.add(
          Finding.note(
                  "not-identified",
                  "the data fix only a combination of %s; what is known of each alone comes largely from its prior"
                      .formatted(Verdict.listed(tied)))
              .about(tied));
    }
    List<String> uninformed =
        IntStream.range(0, space.size())
            .filter(this::isUninformed)
            .mapToObj(space.names()::get)
            .filter(name -> !tied.contains(name))
            .toList();
    if (!uninformed.isEmpty()) {
      notes.add(
          Finding.note(
                  "uninformed",
                  "the data say next to nothing about %s, whose posterior is much the same as the prior"
                      .formatted(Verdict.listed(uninformed)))
              .about(uninformed));
    }
    return notes;
  }

  private boolean isUninformed(int parameter) {
    WeightedSample before = WeightedSample.unweighted(column(prior, parameter));
    WeightedSample after = new WeightedSample(column(posterior, parameter), draws.weights());
    double above = 0;
    double below = 0;
    for (double z = -2.5; z <= 2.5; z += 0.25) {
      double gap = after.shareBelow(z) - before.shareBelow(z);
      above = Math.max(above, gap);
      below = Math.max(below, -gap);
    }
    return above + below < UNINFORMED + Math.sqrt(1.0 / prior.length + 1 / Math.min(ess, DRAWS));
  }

  /**
   * The parameters that stay wide, yet follow from the others and their squares; and those others.
   */
  private List<String> tied() {
    int size = space.size();
    Set<Integer> tied = new TreeSet<>();
    for (int p = 0; p < size && size > 1 && size <= MOST_FOR_COMBINATIONS; p++) {
      double[] target = column(posterior, p);
      double sd = new WeightedSample(target, draws.weights()).sd();
      if (sd < STILL_WIDE || hasGap(target, sd)) {
        continue;
      }
      double[][] others = new double[posterior.length][2 * size];
      for (int i = 0; i < others.length; i++) {
        for (int q = 0; q < size; q++) {
          others[i][q] = q == p ? 0 : posterior[i][q];
          others[i][size + q] = others[i][q] * others[i][q];
        }
      }
      RidgeRegression.Line line =
          new RidgeRegression(others, draws.weights()).tunedTo(List.of(target)).fit(target);
      if (line.heldOutVariance() < UNEXPLAINED * sd * sd) {
        tied.add(p);
        IntStream.range(0, 2 * size)
            .filter(q -> Math.abs(line.slope(q)) > 0.2 * sd)
            .forEach(q -> tied.add(q % size));
      }
    }
    return tied.size() < 2 ? List.of() : tied.stream().map(space.names()::get).toList();
  }

  /** Separate modes are wide and correlated too, though the data fix each of them well. */
  private static boolean hasGap(double[] scores, double sd) {
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    int edge = sorted.length / 20;
    return IntStream.range(edge + 1, sorted.length - edge)
        .anyMatch(i -> sorted[i] - sorted[i - 1] > sd / 2);
  }
}
