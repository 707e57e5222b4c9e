package dev.forerun.core.internal.posterior;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The checks that every method's posterior gets. They cost no simulations. */
final class Diagnostics {
  private static final double LOW_ESS = 50;
  private static final double LOW_ESS_PER_PARAMETER = 10;
  private static final double HEAVY_TAIL = 0.7;
  private static final double HEAVY_WEIGHT = 0.02;
  private static final double ROUGH_WIDTH = 0.12;
  private static final double UNEVEN = 3;
  private static final double LEAST_MODEL_SHARE = 0.05;
  private static final double EDGE = 0.05;
  private static final double PILED_SHARE = 0.3;

  private Diagnostics() {}

  /** Adds to the method's own findings. */
  static void addTo(List<Finding> findings, Fit fit) {
    addLowEss(fit, findings);
    addFailures(fit, findings);
    addHeavyTail(fit, findings);
    IntStream.range(0, fit.problem().models().size())
        .forEach(model -> addFewInTheTail(fit, model, findings));
    // Above temperature 1 the draws fit the data worse than the model can.
    boolean fitted = fit.fresh().size() == 0 && !(fit.last().temperature() > 1);
    Replicates.of(fit)
        .filter(replicates -> replicates.kind() == Replicates.Kind.PREDICTIVE)
        .flatMap(replicates -> Misfit.of(fit.problem().comparison(), replicates, fitted))
        .ifPresent(findings::add);
    List<Finding> notes = new ArrayList<>();
    double[] shares = fit.draws().modelShares(fit.problem().models().size());
    for (int model = 0; model < shares.length; model++) {
      addPiledUp(fit, model, findings);
      ParameterSpace space = fit.problem().space(model);
      if (shares[model] > LEAST_MODEL_SHARE && space.size() > 0) {
        AgainstPrior checks =
            new AgainstPrior(space, fit.draws().given(model), shares[model] * fit.last().ess());
        findings.addAll(checks.conflicts());
        notes.addAll(checks.notes());
      }
    }
    // A posterior that is still too wide looks like one that the data did not inform.

    List<String> sound = Verdict.of(fit.problem().parameterNames(), findings).quotable();
    notes.stream().filter(note -> sound.containsAll(note.parameters())).forEach(findings::add);
  }

  /** A heavy tail matters once one particle counts for much. */
  private static void addHeavyTail(Fit fit, List<Finding> findings) {
    double[] weights = fit.draws().weights();
    double largest = Arrays.stream(weights).max().orElse(0);
    if (fit.problem().isMultifidelity() || largest < Math.max(HEAVY_WEIGHT, 8.0 / weights.length)) {
      return;
    }
    double shape = ParetoTail.shape(weights);
    if (shape > HEAVY_TAIL) {
      findings.add(
          Finding.warning(
                  "heavy-weights",
                  "the weights have a heavy tail (Pareto k is %s, and one particle has %s of the weight), so the ESS overstates the precision and part of the posterior may be missing; raise the population"
                      .formatted(
                          Numbers.plain(Math.rint(100 * shape) / 100), Numbers.percent(largest)))
              .next(larger(fit)));
    }
  }

  /** The ESS does not see a heavy particle that lies far out, but the width does. */
  private static void addFewInTheTail(Fit fit, int model, List<Finding> findings) {
    Draws own = fit.draws().given(model);
    ParameterSpace space = fit.problem().space(model);
    List<String> unsure = new ArrayList<>();
    for (int p = 0; p < space.size() && WeightedSample.ess(own.weights()) >= LOW_ESS; p++) {
      double[] values = own.column(p);
      WeightedSample sample = new WeightedSample(values, own.weights());
      double mean = sample.mean();
      double sd = sample.sd();
      double[] squares =
          Arrays.stream(values).map(value -> Math.pow((value - mean) / sd, 2)).toArray();
      WeightedSample variance = new WeightedSample(squares, own.weights());
      double even = variance.sd() / Math.sqrt(own.size());
      if (variance.meanError() / 2 > ROUGH_WIDTH && variance.meanError() > UNEVEN * even) {
        unsure.add(space.names().get(p));
      }
    }
    if (!unsure.isEmpty()) {
      findings.add(
          Finding.warning(
                  "heavy-weights",
                  "the tail of %s rests on a few heavily weighted particles, so the width is unsure by over %s although the ESS looks healthy; raise the population"
                      .formatted(Verdict.listed(unsure), Numbers.percent(ROUGH_WIDTH)))
              .about(unsure)
              .next(larger(fit)));
    }
  }

  private static String larger(Fit fit) {
    return "forerun run {study} --set population=" + Math.max(500, 3L * fit.draws().size());
  }

  private static void addLowEss(Fit fit, List<Finding> findings) {
    Problem problem = fit.problem();
    int parameters = problem.mostParameters();
    if (fit.last().ess() < Math.max(LOW_ESS, LOW_ESS_PER_PARAMETER * parameters)) {
      findings.add(
          Finding.warning(
                  "low-ess",
                  "the effective sample size (ESS) is only %s, too low to trust this posterior; raise the population"
                      .formatted(Numbers.plain(fit.last().ess())))
              .next(larger(fit)));
    }
    for (int model = 0; problem.modelChoice() && model < problem.models().size(); model++) {
      double ess = WeightedSample.ess(fit.draws().given(model).weights());
      String name = problem.models().get(model).name();
      if (ess > 0 && ess < LOW_ESS && problem.space(model).size() > 0) {
        findings.add(
            Finding.warning(
                    "model-low-ess",
                    "the model %s has an ESS of only %s, too low to trust its parameters"
                        .formatted(name, Numbers.plain(ess)))
                .about(problem.space(model).names())
                .next(larger(fit)));
      } else if (ess == 0) {
        findings.add(
            Finding.warning(
                    "model-lost",
                    "the model %s has no particle, so its probability is only known to be small"
                        .formatted(name))
                .about(problem.space(model).names())
                .next(larger(fit)));
      }
    }
  }

  private static void addFailures(Fit fit, List<Finding> findings) {
    Totals totals = fit.totals();
    if (totals.failures() > 0) {
      findings.add(
          Finding.warning(
              "failed-simulations",
              "%s of %s simulations failed and count as rejections%s; the first: %s"
                  .formatted(
                      totals.failures(),
                      totals.simulations(),
                      fit.problem().isMultifidelity() ? ", unless only the cheap model failed" : "",
                      totals.firstFailure())));
    }
    if (totals.setAside() > 0) {
      findings.add(
          Finding.critical(
              "set-aside",
              "%s simulations were set aside for crashing the process that ran them, so the posterior lacks their parameters; run.log has those, to mend the model with"
                  .formatted(totals.setAside())));
    }
    if (totals.abandoned() > totals.setAside()) {
      findings.add(
          Finding.warning(
                  "timed-out",
                  "%s simulations timed out or were set aside, which biases the posterior against their parameters"
                      .formatted(totals.abandoned() - totals.setAside()))
              .next("forerun run {study} --set timeout=LONGER"));
    }
  }

  private static void addPiledUp(Fit fit, int model, List<Finding> findings) {
    ParameterSpace space = fit.problem().space(model);
    for (int i = 0; i < space.size(); i++) {
      Distribution prior = space.prior(i);
      boolean hasChosenBounds =
          switch (prior.family()) {
            case UNIFORM, LOG_UNIFORM -> true;
            case INTEGER -> prior.upperBound() - prior.lowerBound() >= 1 / EDGE;
            default -> false;
          };
      if (!hasChosenBounds || space.isInherited(i)) {
        continue;
      }
      WeightedSample sample = fit.draws().sampleOf(model, i);
      // A narrow posterior can lie near a bound without touching it.
      double low = prior.cumulative(sample.quantile(0.02));
      double high = prior.survival(sample.quantile(0.98));
      double width = 1 - low - high;
      boolean atLower = sample.shareBelow(prior.quantile(EDGE)) > PILED_SHARE && low < EDGE * width;
      boolean atUpper =
          1 - sample.shareBelow(prior.quantile(1 - EDGE)) > PILED_SHARE && high <= EDGE * width;
      if (atLower || atUpper) {
        double bound = atLower ? prior.lowerBound() : prior.upperBound();
        String name = space.names().get(i);
        String words =
            "the posterior of %s is piled against its prior's %s bound, %s; widen the prior unless that bound is real"
                .formatted(name, atLower ? "lower" : "upper", Numbers.plain(bound));
        // A bound of 0 is nearly always real.
        Finding finding =
            bound == 0 && findings.stream().noneMatch(Finding::isWarning)
                ? Finding.note("piled-at-bound", words)
                : Finding.warning("piled-at-bound", words);
        findings.add(
            finding
                .about(List.of(name))
                .next("forerun run {study} --set 'priors." + name + "=WIDER'"));
      }
    }
  }
}
