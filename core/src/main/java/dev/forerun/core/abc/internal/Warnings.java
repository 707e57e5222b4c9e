package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.model.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reasons to doubt a posterior. */
public final class Warnings {
  private static final double LOW_ESS = 50;
  private static final double LOW_ESS_PER_PARAMETER = 10;
  private static final double EDGE = 0.05;
  private static final double PILED_SHARE = 0.3;
  private static final double LEAST_KEPT_WIDTH = 0.3;

  private Warnings() {}

  /** The history is the one as simulated, before any adjustment. */
  public static List<String> about(Problem problem, History history, StopReason reason) {
    List<String> warnings = new ArrayList<>();
    Generation last = history.lastGeneration();
    addLowEss(problem, history, warnings);
    addFailures(problem, history.totals(), warnings);
    if (last.target().temperature() > 1) {
      warnings.add(
          "the run ended at %s, above 1, so this posterior is wider than the exact one"
              .formatted(Words.level(last.target())));
    }
    double[] listed = problem.sampler().thresholds();
    boolean cutShort = reason != StopReason.GENERATIONS && last.number() < listed.length;
    if (reason == StopReason.STUCK) {
      warnings.add(
          "generation %s accepted next to nothing%s and was given up; this is the posterior at %s"
              .formatted(
                  last.number() + 1,
                  problem.isMultifidelity() ? " that the costly model confirmed" : "",
                  Words.level(last.target())));
    } else if (reason == StopReason.DISTANCE_FLOOR) {
      warnings.add(
          "no simulation came closer than %s, so the threshold could not fall further"
              .formatted(Words.number(last.target().threshold())));
    } else if (cutShort && reason != StopReason.THRESHOLD) {
      warnings.add(
          "the run stopped (%s) at %s, before the last listed one, %s"
              .formatted(
                  reason, Words.level(last.target()), Words.number(listed[listed.length - 1])));
    }
    Generation shown = history.presented(problem).lastGeneration();
    for (int model = 0; model < problem.models().size(); model++) {
      addPiledUp(problem, shown, model, warnings);
      addOverAdjusted(problem, last, shown, model, warnings);
    }
    return List.copyOf(warnings);
  }

  private static void addLowEss(Problem problem, History history, List<String> warnings) {
    Generation last = history.lastGeneration();
    int parameters = problem.models().stream().mapToInt(m -> m.space().size()).max().orElse(0);
    if (last.figures().ess() < Math.max(LOW_ESS, LOW_ESS_PER_PARAMETER * parameters)) {
      warnings.add(
          "the effective sample size (ESS) is only %s, too low to trust this posterior; raise the population"
              .formatted(Words.number(last.figures().ess())));
    }
    for (int m = 0; problem.modelChoice() && m < problem.models().size(); m++) {
      int model = m;
      double ess =
          WeightedSample.ess(
              IntStream.range(0, last.weights().length)
                  .filter(i -> last.particles().get(i).model() == model)
                  .mapToDouble(i -> last.weights()[i])
                  .toArray());
      if (ess > 0 && ess < LOW_ESS && problem.space(model).size() > 0) {
        warnings.add(
            "the model %s has an ESS of only %s, too low to trust its parameters"
                .formatted(problem.models().get(model).name(), Words.number(ess)));
      } else if (ess == 0) {
        warnings.add(
            "the model %s has no particle, so its probability is only known to be small"
                .formatted(problem.models().get(model).name()));
      }
    }
  }

  private static void addFailures(Problem problem, Totals totals, List<String> warnings) {
    if (totals.failures() > 0) {
      warnings.add(
          "%s of %s simulations failed and count as rejections%s; the first: %s"
              .formatted(
                  totals.failures(),
                  totals.simulations(),
                  problem.isMultifidelity() ? ", unless only the cheap model failed" : "",
                  totals.firstFailure()));
    }
    if (totals.abandoned() > 0) {
      warnings.add(
          "%s simulations timed out or were set aside, which biases the posterior against their parameters"
              .formatted(totals.abandoned()));
    }
  }

  private static void addOverAdjusted(
      Problem problem, Generation raw, Generation shown, int model, List<String> warnings) {
    int models = problem.models().size();
    for (int i = 0; problem.sampler().adjusts() && i < problem.space(model).size(); i++) {
      double kept = shown.sampleOf(models, model, i).sd() / raw.sampleOf(models, model, i).sd();
      if (kept < LEAST_KEPT_WIDTH) {
        warnings.add(
            "the regression adjustment narrowed %s to %s of its width. That is overconfident unless the model simulates all the noise in the data; compare with adjust: false"
                .formatted(problem.space(model).names().get(i), Words.percent(kept)));
      }
    }
  }

  private static void addPiledUp(
      Problem problem, Generation last, int model, List<String> warnings) {
    ParameterSpace space = problem.space(model);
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
      WeightedSample sample = last.sampleOf(problem.models().size(), model, i);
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
                    Words.number(atLower ? prior.lowerBound() : prior.upperBound())));
      }
    }
  }
}
