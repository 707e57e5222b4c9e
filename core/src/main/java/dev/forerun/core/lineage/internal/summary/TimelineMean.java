package dev.forerun.core.lineage.internal.summary;

import dev.forerun.core.lineage.Timeline;
import dev.forerun.core.lineage.internal.events.TimeGrid;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The mean and spread of timelines, in memory that does not grow with their number. A trajectory
 * counts with its initial state before its first event, and with its last state after its end.
 */
public final class TimelineMean {
  private @Nullable Timeline sum;
  private @Nullable Timeline norm;
  private int count;
  private double first = Double.POSITIVE_INFINITY;
  private double last = Double.NEGATIVE_INFINITY;

  void add(Timeline one) {
    if (one.times().length > 0) {
      first = Math.min(first, one.times()[0]);
      last = Math.max(last, one.times()[one.times().length - 1]);
    }
    double[] times = first > last ? new double[0] : TimeGrid.covering(first, last);
    sum = sum == null ? one : combine(sum, one, times, Double::sum);
    norm = norm == null ? one : combine(norm, one, times, Spread::norm);
    count++;
  }

  public Timeline mean() {
    return map(present(sum), x -> x / count);
  }

  /** For a column of independent standard errors, the standard error of the mean. */
  public Timeline pooledErrors() {
    return map(present(norm), x -> x / count);
  }

  /** The standard deviation between trajectories; 0 for a single one. */
  public Timeline deviation() {
    return combine(present(sum), present(norm), present(sum).times(), this::deviationOf);
  }

  private double deviationOf(double total, double length) {
    if (count < 2 || length == 0) {
      return 0;
    }
    double ratio = total / length;
    return length * Math.sqrt(Math.max(0, 1 - ratio * ratio / count) / (count - 1));
  }

  private static Timeline present(@Nullable Timeline timeline) {
    if (timeline == null) {
      throw new IllegalStateException("no timeline has been added");
    }
    return timeline;
  }

  private static Timeline map(Timeline timeline, DoubleUnaryOperator change) {
    return combine(timeline, timeline, timeline.times(), (x, same) -> change.applyAsDouble(x));
  }

  private static Timeline combine(Timeline a, Timeline b, double[] times, DoubleBinaryOperator by) {
    return new Timeline(
        a.columns(),
        combine(a.initial(), b.initial(), by),
        times,
        Arrays.stream(times).mapToObj(t -> combine(a.at(t), b.at(t), by)).toArray(double[][]::new));
  }

  private static double[] combine(double[] a, double[] b, DoubleBinaryOperator by) {
    double[] result = new double[a.length];
    Arrays.setAll(result, i -> by.applyAsDouble(a[i], b[i]));
    return result;
  }
}
