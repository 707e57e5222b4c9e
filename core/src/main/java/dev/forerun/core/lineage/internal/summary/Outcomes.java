package dev.forerun.core.lineage.internal.summary;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** The outcomes of one analysis, a trajectory each, and their statistics. */
public record Outcomes(List<Outcome> each) {
  public double mean(ToDoubleFunction<Outcome> quantity) {
    return each.stream().mapToDouble(quantity).average().orElse(Double.NaN);
  }

  /** The standard deviation between trajectories; NaN for a single one. */
  public double deviation(ToDoubleFunction<Outcome> quantity) {
    return Spread.deviation(each.stream().mapToDouble(quantity).toArray());
  }

  /**
   * How well these trajectories fix the mean over all that the model could give. Groups of this
   * size are independent of each other; NaN for fewer than two.
   */
  public double standardError(ToDoubleFunction<Outcome> quantity, int groupSize) {
    double[] means =
        Arrays.stream(groups(quantity, groupSize)).mapToDouble(StatUtils::mean).toArray();
    return Spread.deviation(means) / Math.sqrt(means.length);
  }

  /** The quantity in each whole group of consecutive trajectories. */
  public double[][] groups(ToDoubleFunction<Outcome> quantity, int size) {
    double[] all = each.stream().mapToDouble(quantity).toArray();
    double[][] groups = new double[all.length / size][];
    Arrays.setAll(groups, group -> Arrays.copyOfRange(all, group * size, (group + 1) * size));
    return groups;
  }

  public double endTime() {
    return each.stream().mapToDouble(Outcome::time).max().orElse(Double.NaN);
  }

  /** The error of a mean over these very trajectories, from each one's independent error. */
  public double samplingError(ToDoubleFunction<Outcome> error) {
    return each.stream().mapToDouble(error).reduce(0, Spread::norm) / each.size();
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
