package dev.forerun.core.tail.internal;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.tail.Contributions;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.TailEstimate.Asymptotics;
import dev.forerun.core.tail.TailEstimate.SimpleSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Words a threshold's outcome as an estimate.
 *
 * @param sign -1 for a lower tail, whose sum was negated
 */
record Answers(double threshold, int sign, Sampling sampling, SimpleSample simple) {
  private static final double FEW_HITS = 50;
  private static final double PRECISE = 1e-3;
  private static final double LN_10 = Math.log(10);

  /** The quadrature's error in the mass of one summand's maximum, with room to spare. */
  private static final double EXACT_ERROR = 1e-9;

  private static final String NO_HITS =
      "there are too few effective hits: none in %,d samples. The estimate of 0 says only that the"
          + " probability is below the interval's upper end.";
  private static final String TOO_FEW_HITS =
      "there are too few effective hits: %2$.1f in %1$,d samples. Go by the interval, not by the"
          + " estimate or the contributions.";
  private static final String ADVICE =
      " Draw more samples; and if one summand alone can carry the sum far past the threshold, cap it"
          + " there with min.";
  private static final String AT_THE_FLOOR =
      "most of the error comes from rounding and the tables, so more samples will not shrink it.";
  private static final String TARGET_MISSED =
      "the target relative error was not reached in %,d samples, the most allowed. Allow more.";

  TailEstimate exact(ThresholdPlan.Exact plan) {
    double log = plan.logProbability();
    double error = Double.isInfinite(log) || log == 0 ? 0 : EXACT_ERROR * Math.max(1, -log);
    return new TailEstimate(
        threshold,
        log / LN_10,
        error,
        (log - 2 * error) / LN_10,
        Math.min(0, log + 2 * error) / LN_10,
        0,
        0,
        0,
        new Asymptotics(sign * Double.POSITIVE_INFINITY, 0 - log, Double.NaN),
        simple,
        KeptHits.NONE,
        List.of());
  }

  TailEstimate sampled(
      ThresholdPlan.Sampled plan, Tally tally, Estimator estimator, Contributions contributions) {
    boolean certain = plan.certain();
    return new TailEstimate(
        threshold,
        log10(plan, estimator.mean()),
        certain ? 0 : estimator.relativeError(),
        log10(plan, estimator.intervalEnd(-1)),
        log10(plan, estimator.intervalEnd(1)),
        tally.samples(),
        tally.hits(),
        estimator.effectiveHits(),
        new Asymptotics(
            sign * plan.proposal().tilt() + 0.0, plan.rate(), plan.logAsymptotic() / LN_10),
        simple,
        contributions,
        certain ? List.of() : warnings(tally, estimator));
  }

  private static double log10(ThresholdPlan.Sampled plan, double meanWeight) {
    return plan.certain() ? 0 : Math.min(0, plan.logBound() + Math.log(meanWeight)) / LN_10;
  }

  private List<String> warnings(Tally tally, Estimator estimator) {
    List<String> warnings = new ArrayList<>();
    if (tally.weights() == 0) {
      warnings.add(NO_HITS + ADVICE);
    } else if (estimator.effectiveHits() < FEW_HITS) {
      warnings.add(TOO_FEW_HITS + ADVICE);
    }
    boolean precise = sampling.target() == 0 && estimator.relativeError() < PRECISE;
    if (tally.weights() > 0 && !precise && estimator.numericalError() > estimator.samplingError()) {
      warnings.add(AT_THE_FLOOR);
    } else if (sampling.target() > 0
        && tally.samples() == sampling.maxSamples()
        && estimator.relativeError() > sampling.target()) {
      warnings.add(TARGET_MISSED);
    }
    return warnings.stream()
        .map(text -> String.format(Locale.ROOT, text, tally.samples(), estimator.effectiveHits()))
        .map(text -> "At threshold " + Numbers.exact(threshold) + ", " + text)
        .toList();
  }
}
