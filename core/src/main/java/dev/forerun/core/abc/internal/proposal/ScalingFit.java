package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.internal.particles.OrderStatistics;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.Rescaling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits the next generation's {@link Scaling} to accepted and rejected simulations alike. */
public final class ScalingFit {
  private ScalingFit() {}

  public static @Nullable Scaling fit(
      Problem problem, int generation, List<Particle> sample, @Nullable Scaling previous) {
    if (!problem.comparison().isAdaptive() || sample.isEmpty()) {
      return previous;
    }
    double[] observed = problem.comparison().observed();
    int count = observed.length;
    double[] centres = new double[count];
    double[] scales = new double[count];
    double[] misfits = new double[count];
    for (int i = 0; i < count; i++) {
      int index = i;
      double[] column = sample.stream().mapToDouble(each -> each.statistics()[index]).toArray();
      centres[i] = OrderStatistics.median(column);
      misfits[i] = deviation(column, observed[i]);
      scales[i] = deviation(column, centres[i]);
      if (scales[i] == 0) {
        scales[i] = previous != null ? previous.scales()[i] : misfits[i] > 0 ? misfits[i] : 1;
      }
    }
    if (problem.comparison().rescaling() == Rescaling.REGRESSION) {
      Scaling standard = Scaling.of(generation, centres, scales, new double[0][]);
      return Scaling.of(
          generation, centres, scales, LearnedStatistics.fit(problem, standard, sample));
    }
    discountOutliers(scales, misfits);
    return Scaling.of(generation, centres, scales, new double[0][]);
  }

  /**
   * Widens each scale by its misfit, so that a datum the model cannot reach stops dominating
   * (Schälte, Alamoudi and Hasenauer 2021). Where many are out of reach, it is the sample that is
   * still far off, and nothing is discounted.
   */
  private static void discountOutliers(double[] scales, double[] misfits) {
    long outliers =
        IntStream.range(0, scales.length).filter(i -> misfits[i] > 2 * scales[i]).count();
    if (3 * outliers <= scales.length) {
      Arrays.setAll(scales, i -> scales[i] + misfits[i]);
    }
  }

  /** The median absolute deviation, or the mean one where most values tie. */
  private static double deviation(double[] values, double centre) {
    double[] deviations = Arrays.stream(values).map(value -> Math.abs(value - centre)).toArray();
    double median = OrderStatistics.median(deviations);
    return median > 0 ? median : Arrays.stream(deviations).average().orElse(0);
  }
}
