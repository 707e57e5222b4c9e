package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.model.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reasons to doubt a posterior. */
public final class AbcWarnings {
  private static final double LOW_ESS = 50;
  private static final double LOW_ESS_PER_PARAMETER = 10;
  private static final double EDGE = 0.05;
  private static final double PILED_SHARE = 0.3;
  private static final double LEAST_KEPT_WIDTH = 0.3;

  private AbcWarnings() {}

  /** The history is the one as simulated, before any adjustment. */
  public static List<String> about(AbcStudy abc, AbcHistory history, StopReason reason) {
    List<String> warnings = new ArrayList<>();
    Generation last = history.lastGeneration();
    addLowEss(abc, history, warnings);
    addFailures(abc, history.totals(), warnings);
    if (last.target().temperature() > 1) {
      warnings.add(
          "the run ended at %s, above 1, so this posterior is wider than the exact one"
              .formatted(last.target().describe()));
    }
    double[] listed = abc.settings().thresholds();
    boolean cutShort = reason != StopReason.GENERATIONS && last.number() < listed.length;
    if (reason == StopReason.STUCK) {
      warnings.add(
          "generation %s accepted next to nothing%s and was given up; this is the posterior at %s"
              .formatted(
                  last.number() + 1,
                  abc.problem().isMultifidelity() ? " that the costly model confirmed" : "",
                  last.target().describe()));
    } else if (reason == StopReason.DISTANCE_FLOOR) {
      warnings.add(
          "no simulation came closer than %s, so the threshold could not fall further"
              .formatted(Numbers.plain(last.target().threshold())));
    } else if (cutShort && reason != StopReason.THRESHOLD) {
      warnings.add(
          "the run stopped (%s) at %s, before the last listed one, %s"
              .formatted(
                  reason, last.target().describe(), Numbers.plain(listed[listed.length - 1])));
    }
    Generation shown = history.presented(abc).lastGeneration();
    for (int model = 0; model < abc.problem().models().size(); model++) {
      addPiledUp(abc, shown, model, warnings);
      addOverAdjusted(abc, last, shown, model, warnings);
    }
    return List.copyOf(warnings);
  }

  private static void addLowEss(AbcStudy abc, AbcHistory history, List<String> warnings) {
    Generation last = history.lastGeneration();
    int parameters =
        abc.problem().models().stream().mapToInt(m -> m.space().size()).max().orElse(0);
    if (last.figures().ess() < Math.max(LOW_ESS, LOW_ESS_PER_PARAMETER * parameters)) {
      warnings.add(
          "the effective sample size (ESS) is only %s, too low to trust this posterior; raise the population"
              .formatted(Numbers.plain(last.figures().ess())));
    }
    for (int m = 0; abc.problem().modelChoice() && m < abc.problem().models().size(); m++) {
      int model = m;
      double ess =
          WeightedSample.ess(
              IntStream.range(0, last.weights().length)
                  .filter(i -> last.particles().get(i).model() == model)
                  .mapToDouble(i -> last.weights()[i])
                  .toArray());
      if (ess > 0 && ess < LOW_ESS && abc.problem().space(model).size() > 0) {
        warnings.add(
            "the model %s has an ESS of only %s, too low to trust its parameters"
                .formatted(abc.problem().models().get(model).name(), Numbers.plain(ess)));
      } else if (ess == 0) {
        warnings.add(
            "the model %s has no particle, so its probability is only known to be small"
                .formatted(abc.problem().models().get(model).name()));
      }
    }
  }

  private static void addFailures(AbcStudy abc, Totals totals, List<String> warnings) {
    if (totals.failures() > 0) {
      warnings.add(
          "%s of %s simulations failed and count as rejections%s; the first: %s"
              .formatted(
                  totals.failures(),
                  totals.simulations(),
                  abc.problem().isMultifidelity() ? ", unless only the cheap model failed" : "",
                  totals.firstFailure()));
    }
    if (totals.abandoned() > 0) {
      warnings.add(
          "%s simulations timed out or were set aside, which biases the posterior against their parameters"
              .formatted(totals.abandoned()));
    }
  }

  private static void addOverAdjusted(
      AbcStudy abc, Generation raw, Generation shown, int model, List<String> warnings) {
    int models = abc.problem().models().size();
    for (int i = 0; abc.settings().adjusts() && i < abc.problem().space(model).size(); i++) {
      double kept = shown.sampleOf(models, model, i).sd() / raw.sampleOf(models, model, i).sd();
      if (kept < LEAST_KEPT_WIDTH) {
        warnings.add(
            "the regression adjustment narrowed %s to %s of its width. That is overconfident unless the model simulates all the noise in the data; compare with adjust: false"
                .formatted(abc.problem().space(model).names().get(i), Numbers.percent(kept)));
      }
    }
  }

  private static void addPiledUp(AbcStudy abc, Generation last, int model, List<String> warnings) {
    ParameterSpace space = abc.problem().space(model);
    for (int i = 0; i < space.size(); i++) {
      Distribution prior = space.prior(i);
      boolean hasChosenBounds =
          switch (prior.family()) {
            case UNIFORM, LOG_UNIFORM -> true;
            case INTEGER -> prior.upperBound() - prior.lowerBound() >= 1 / EDGE;
            default -> false;
          };
      if (!hasChosenBounds) {
        continue;
      }
      WeightedSample sample = last.sampleOf(abc.problem().models().size(), model, i);
      // A narrow posterior can lie near a bound without touching it.
      double low = prior.cumulative(sample.quantile(0.02));
      double high = prior.survival(sample.quantile(0.98));
      double width = 1 - low - high;
      boolean atLower = sample.shareBelow(prior.quantile(EDGE)) > PILED_SHARE && low < EDGE * width;
      boolean atUpper =
          1 - sample.shareBelow(prior.quantile(1 - EDGE)) > PILED_SHARE && high <= EDGE * width;
      if (atLower || atUpper) {
        warnings.add(
            "the posterior of %s is piled against its prior's %s bound, %s; widen the prior unless that bound is real"
                .formatted(
                    space.names().get(i),
                    atLower ? "lower" : "upper",
                    Numbers.plain(atLower ? prior.lowerBound() : prior.upperBound())));
      }
    }
  }
}
