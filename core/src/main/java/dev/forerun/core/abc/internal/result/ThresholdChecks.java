package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.internal.AbcSettings;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.posterior.Misfit;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether the last threshold was low enough, and if it was not, why the simulations stay away.
 *
 * @param shown the draws as they are presented, adjusted or not
 * @param further the command that lowers the threshold
 */
record ThresholdChecks(AbcStudy abc, Draws simulated, Draws shown, String further) {
  private static final int FEWEST_PARTICLES = 15;

  /** A posterior that the trend narrows by more than this may come from a model without noise. */
  private static final double SUSPECT_WIDTH = 0.3;

  /** Above this share of a standard deviation, the error of a mean is that of an ESS below 50. */
  private static final double ROUGH_MEAN = 0.14;

  List<Finding> of(Draws misfits, Map<Integer, Adjustment> adjustments) {
    double[] shares = simulated.modelShares(abc.problem().models().size());
    int best =
        IntStream.range(0, shares.length)
            .boxed()
            .max(Comparator.comparingDouble(model -> shares[model]))
            .orElseThrow();
    List<Finding> findings = new ArrayList<>();
    if (Arrays.stream(misfits.distances()).allMatch(distance -> distance == 0)) {
      return findings;
    }
    ofReach(best, adjustments.get(best)).ifPresent(findings::add);
    if (!findings.isEmpty()) {
      return findings;
    }
    adjustments.forEach((model, adjustment) -> ofTrend(model, adjustment).ifPresent(findings::add));
    if (abc.problem().modelChoice()
        && WeightedSample.ess(misfits.weights()) >= Adjustment.FEWEST_EFFECTIVE_PARTICLES) {
      double change = ThresholdBias.ofProbability(misfits, best);
      if (change != 0) {
        findings.add(
            0,
            Finding.warning(
                    "not-converged",
                    "the run has not converged: at a lower threshold the probability of %s would %s from %s to about %s"
                        .formatted(
                            abc.problem().models().get(best).name(),
                            change > 0 ? "rise" : "fall",
                            Numbers.percent(shares[best]),
                            Numbers.percent(shares[best] + change)))
                .next(further));
      }
    }
    return findings;
  }

  private Optional<Finding> ofReach(int model, @Nullable Adjustment adjustment) {
    Comparison comparison = abc.problem().comparison();
    int[] own =
        Arrays.stream(simulated.of(model))
            .filter(i -> simulated.statistics()[i].length == comparison.size())
            .toArray();
    if (own.length < FEWEST_PARTICLES + 2 * abc.problem().space(model).size()) {
      return Optional.empty();
    }
    ReachableData reach =
        new ReachableData(
            abc.problem().space(model),
            simulated.select(own, new double[own.length]),
            comparison.observed());
    List<Integer> outOfReach = reach.outOfReach();
    List<Integer> missed = reach.missed();
    boolean suspect =
        !outOfReach.isEmpty()
            || !missed.isEmpty()
            || adjustment == null
            || !adjustment.isTrusted()
            || narrowsMuch(adjustment);
    if (suspect && reach.isNoiseFree()) {
      return Optional.of(noiseFree(reach, !outOfReach.isEmpty()));
    }
    if (!outOfReach.isEmpty()) {
      return Optional.of(
          Finding.warning(
                  "model-misfit",
                  "the model cannot produce the data: %s. Check those values and the priors, and that the model simulates all the data's noise"
                      .formatted(Misfit.describe(comparison, reach.rows(), outOfReach)))
              .next("forerun predict {run}"));
    }
    if (!missed.isEmpty()) {
      return Optional.of(
          Finding.warning(
                  "one-sided",
                  "the run has not converged: every accepted simulation lies to one side of the data (%s)"
                      .formatted(Misfit.describe(comparison, reach.rows(), missed)))
              .next(further));
    }
    return Optional.empty();
  }

  private static boolean narrowsMuch(Adjustment adjustment) {
    double[] weights = adjustment.raw.weights();
    return IntStream.range(0, adjustment.moved.length)
        .anyMatch(
            p ->
                new WeightedSample(adjustment.moved[p], weights).sd()
                    < SUSPECT_WIDTH * new WeightedSample(adjustment.raw.column(p), weights).sd());
  }

  private Finding noiseFree(ReachableData reach, boolean dataScatter) {
    String width = dataScatter ? Numbers.digits(reach.scatter(), 2) : "SD";
    String words =
        dataScatter
            ? "the model has no noise, but the data scatter about it by some %s, so this posterior is overconfident: its width is only that of the threshold. Give the measurement noise with the key noise, or simulate it in the model"
                .formatted(width)
            : "the model shows no noise, so this posterior's width is only that of the threshold, and is overconfident once that is small. If the data were measured with error, give it with the key noise";
    AbcSettings settings = abc.settings();
    Comparison comparison = abc.problem().comparison();
    boolean levels =
        settings.thresholds().length > 0 || settings.fitsBudget() || settings.quantile() != 0.5;
    String removed =
        (settings.adjusts() ? " --set adjust=" : "")
            + (levels ? " --set thresholds=" : "")
            + (abc.stop().threshold() >= 0 ? " --set stop.threshold=" : "");
    boolean plain =
        !comparison.isAdaptive()
            && !comparison.hasSummaryStatistics()
            && !abc.problem().isMultifidelity();
    return Finding.warning("noise-free-model", words)
        .next(plain ? "forerun run {study} --set 'noise=normal(" + width + ")'" + removed : "");
  }

  private Optional<Finding> ofTrend(int model, Adjustment adjustment) {
    ParameterSpace space = abc.problem().space(model);
    String under =
        abc.problem().modelChoice() ? " under " + abc.problem().models().get(model).name() : "";
    boolean adjusts = abc.settings().adjusts();
    if (!adjustment.isTrusted()) {
      return Optional.of(
          Finding.warning(
                  "one-sided",
                  "the run has not converged: the accepted simulations%s lie so far to one side of the data that no trend can be followed there%s"
                      .formatted(under, adjusts ? ", and the particles are left unadjusted" : ""))
              .about(abc.problem().modelChoice() ? space.names() : List.of())
              .next(further));
    }
    Draws own = shown.given(model);
    List<ThresholdBias.Change> changes =
        own.size() == 0 ? List.of() : new ThresholdBias(adjustment).of(own);
    if (!changes.isEmpty()) {
      ThresholdBias.Change worst = changes.get(0);
      List<String> names =
          changes.stream().map(change -> space.names().get(change.parameter())).toList();
      boolean canAdjust =
          !adjusts
              && !abc.problem().isMultifidelity()
              && abc.problem().comparison().size() <= 100
              && !space.prior(worst.parameter()).isDiscrete();
      return Optional.of(
          Finding.warning(
                  "not-converged",
                  "the run has not converged: the posterior%s still drifts with the threshold. At a lower one, %s would %s%s"
                      .formatted(
                          under,
                          names.get(0),
                          worst.describe(),
                          names.size() > 1
                              ? "; it also matters for "
                                  + Verdict.listed(names.subList(1, names.size()))
                              : ""))
              .about(names)
              .next(
                  canAdjust && further.contains("=")
                      ? "forerun resume {run} --set adjust=true"
                      : further));
    }
    List<String> rough =
        IntStream.range(0, adjusts ? space.size() : 0)
            .filter(
                p ->
                    !space.prior(p).isDiscrete()
                        && adjustment.errors[p] > ROUGH_MEAN * own.sampleOf(model, p).sd())
            .mapToObj(space.names()::get)
            .toList();
    return rough.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.warning(
                    "rough-adjustment",
                    "the adjustment%s reaches so far that the mean of %s is unsure by over %s of a standard deviation"
                        .formatted(under, Verdict.listed(rough), Numbers.plain(ROUGH_MEAN)))
                .about(rough)
                .next(further));
  }
}
