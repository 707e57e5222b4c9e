package dev.forerun.core.lineage.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The outcomes of one analysis, a trajectory each, and their statistics. */
public record Outcomes(List<Outcome> each) {
  public double mean(ToDoubleFunction<Outcome> quantity) {
    return each.stream().mapToDouble(quantity).average().orElse(Double.NaN);
  }

  /** The standard deviation between trajectories; NaN for a single one. */
  public double deviation(ToDoubleFunction<Outcome> quantity) {
    double mean = mean(quantity);
    double squares = each.stream().mapToDouble(quantity).map(x -> (x - mean) * (x - mean)).sum();
    return Math.sqrt(squares / (each.size() - 1));
  }

  /** How well these trajectories fix the mean over all that the model could give. */
  public double standardError(ToDoubleFunction<Outcome> quantity) {
    return deviation(quantity) / Math.sqrt(each.size());
  }

  /** The error of a mean over these very trajectories, from each one's independent error. */
  public double samplingError(ToDoubleFunction<Outcome> error) {
    return Math.sqrt(each.stream().mapToDouble(error).map(x -> x * x).sum()) / each.size();
  }

  /** The mean length of all the trajectories' mutant periods; NaN where there are none. */
  public double meanPeriod() {
    return mean(Outcome::timeWithMutants) / mean(Outcome::periods);
  }

  public long extinct() {
    return each.stream().filter(outcome -> outcome.population() == 0).count();
  }

  public long events() {
    return each.stream().mapToLong(Outcome::events).sum();
  }
}
