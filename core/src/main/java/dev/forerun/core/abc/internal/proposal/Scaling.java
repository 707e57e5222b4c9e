package dev.forerun.core.abc.internal.proposal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One generation's view of the statistics: each is centred and divided by its scale, and with
 * learned statistics they are then projected onto estimates of the parameters.
 */
public record Scaling(String key, double[] centres, double[] scales, double[][] projection)
    implements SharedPart, UnaryOperator<double[]> {
  static Scaling of(int generation, double[] centres, double[] scales, double[][] projection) {
    int hash = Arrays.deepHashCode(new Object[] {centres, scales, projection});
    return new Scaling("scaling-" + generation + "-" + hash, centres, scales, projection);
  }

  public static String keyOf(@Nullable Scaling scaling) {
    return scaling == null ? "" : scaling.key();
  }

  double[] standardise(double[] statistics) {
    double[] standard = new double[statistics.length];
    for (int i = 0; i < standard.length; i++) {
      standard[i] = (statistics[i] - centres[i]) / scales[i];
    }
    return standard;
  }

  @Override
  public double[] apply(double[] statistics) {
    double[] standard = standardise(statistics);
    return projection.length == 0 ? standard : LearnedStatistics.predict(projection, standard);
  }
}
