package dev.forerun.core.abc.internal.result;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.particles.RidgeRegression;
import dev.forerun.core.internal.particles.RidgeRegression.Line;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how a posterior would change if the threshold fell to 0, from the way that the accepted
 * parameters still depend on what they simulated. The adjustment gives the linear part. What it
 * leaves is extrapolated to the data along the distance and along the adjustment itself.
 */
final class ThresholdBias {
  /** A change of the mean, in standard deviations, or of the width, that is worth a warning. */
  private static final double SHIFT = 0.24;

  private static final double WIDTH = 0.2;
  private static final double PROBABILITY = 0.08;

  /** The chance that noise alone passes one of a model's tests for a real trend. */
  private static final double FALSE_TREND = 0.02;

  private static final int TESTS = 4;

  /** The shift is in deviations, and the width is the one shown over the one expected. */
  record Change(int parameter, double shift, double width) {
    String describe() {
      List<String> parts = new ArrayList<>();
      if (Math.abs(shift) > SHIFT / 2) {
        parts.add(
            "%s by about %s standard deviations"
                .formatted(
                    shift > 0 ? "rise" : "fall",
                    Numbers.plain(Math.rint(10 * Math.abs(shift)) / 10)));
      }
      if (Math.abs(width - 1) > WIDTH / 2) {
        parts.add(
            width > 5
                ? "narrow to a fifth of its width or less"
                : "%s by about %s"
                    .formatted(
                        width > 1 ? "narrow" : "widen",
                        Numbers.percent(Math.rint(20 * Math.abs(1 / width - 1)) / 20)));
      }
      return String.join(" and ", parts);
    }

    double size() {
      return Math.max(Math.abs(shift) / SHIFT, Math.abs(width - 1) / WIDTH);
    }
  }

  private final Adjustment adjustment;
  private final double[] weights;
  private final RidgeRegression radial;
  private final @Nullable RidgeRegression linear;
  private final double clear;

  ThresholdBias(Adjustment adjustment) {
    this.adjustment = adjustment;
    Draws raw = adjustment.raw;
    weights = raw.weights();
    radial = radial(raw);
    linear =
        raw.statistics()[0].length == 0 ? null : new RidgeRegression(raw.statistics(), weights);
    clear = -NormalScores.quantile(FALSE_TREND / (2 * TESTS * adjustment.moved.length));
  }

  private static RidgeRegression radial(Draws draws) {
    double largest =
        Math.max(Double.MIN_NORMAL, Arrays.stream(draws.distances()).max().orElseThrow());
    return new RidgeRegression(
        Arrays.stream(draws.distances())
            .mapToObj(d -> new double[] {Math.pow(d / largest, 2)})
            .toArray(double[][]::new),
        draws.weights());
  }

  /** The changes that are worth a warning, the largest first. */
  List<Change> of(Draws shown) {
    return IntStream.range(0, adjustment.moved.length)
        .mapToObj(p -> change(p, new WeightedSample(shown.column(p), shown.weights())))
        .filter(change -> change.size() > 1)
        .sorted(Comparator.comparingDouble(change -> -change.size()))
        .toList();
  }

  private Change change(int parameter, WeightedSample shown) {

    double[] moved = adjustment.moved[parameter];
    WeightedSample sample = new WeightedSample(moved, weights);
    double mean = sample.mean();
    double sd = sample.sd();
    if (!(sd > 0)) {
      return new Change(parameter, 0, shown.sd() > 0 ? Double.POSITIVE_INFINITY : 1);
    }
    double[] scores = Arrays.stream(moved).map(value -> (value - mean) / sd).toArray();
    double[] squares = Arrays.stream(scores).map(score -> score * score).toArray();
    double[][] steps =
        Arrays.stream(adjustment.steps[parameter])
            .mapToObj(step -> new double[] {step, step * step})
            .toArray(double[][]::new);
    double linearShift = (mean - shown.mean()) / sd;
    double shift =
        Math.abs(linearShift) > 1.5 * adjustment.errors[parameter] / sd ? linearShift : 0;
    double spread = clearShift(radial, squares, 1, clear);
    if (linear != null) {
      int size = adjustment.raw.statistics()[0].length;
      spread = larger(spread, clearShift(linear.tunedTo(List.of(squares)), squares, size, clear));
    }
    double curved =
        larger(
            clearShift(radial, scores, 1, clear),
            clearShift(
                    new RidgeRegression(steps, weights),
                    adjustment.withinModes(parameter),
                    2,
                    clear)
                / sd);
    shift = larger(shift, shift + curved);
    return new Change(
        parameter,
        shift,
        larger(shown.sd() / sd - 1, shown.sd() / sd / Math.sqrt(Math.max(1e-4, 1 + spread)) - 1)
            + 1);
  }

  /** How far a model's probability would move, if that is worth a warning; otherwise 0. */
  static double ofProbability(Draws misfits, int model) {
    double[] isModel =
        Arrays.stream(misfits.models()).mapToDouble(own -> own == model ? 1 : 0).toArray();
    double clear = -NormalScores.quantile(FALSE_TREND / (2 * TESTS));
    double change = clearShift(radial(misfits), isModel, 1, clear);
    int size = misfits.statistics()[0].length;
    if (size > 0) {
      RidgeRegression linear = new RidgeRegression(misfits.statistics(), misfits.weights());
      change = larger(change, clearShift(linear.tunedTo(List.of(isModel)), isModel, size, clear));
    }
    double share = new WeightedSample(isModel, misfits.weights()).mean();
    change = Math.max(-share, Math.min(1 - share, change));
    return Math.abs(change) > PROBABILITY ? change : 0;
  }

  /** The trend from the target's mean to the data, or 0 unless it is so many errors clear of 0. */
  private static double clearShift(
      RidgeRegression regression, double[] target, int predictors, double errors) {
    double[] data = new double[predictors];
    Line line = regression.fit(target);
    double shift = line.shiftAt(data);
    return Math.abs(shift) > errors * line.shiftError(regression.pullsAt(data), line.residuals())
        ? shift
        : 0;
  }

  private static double larger(double a, double b) {
    return Math.abs(a) >= Math.abs(b) ? a : b;
  }
}
