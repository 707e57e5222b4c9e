package dev.forerun.core.lineage.internal.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** How an output goes with one input once a second input's linear effect is taken out of both. */
public final class PartialCorrelation {
  /** An output that varies by less than this share of its size varies by rounding alone. */
  private static final double ROUNDING = 1e-10;

  private PartialCorrelation() {}

  /** NaN where it is undefined: too few points, or nothing left to explain. */
  public static double of(double[] output, double[] input, double[] other) {
    if (output.length < 3 || isConstant(output) || isConstant(input)) {
      return Double.NaN;
    }
    PearsonsCorrelation pearson = new PearsonsCorrelation();
    double direct = pearson.correlation(output, input);
    if (isConstant(other)) {
      return direct;
    }
    double outputOther = pearson.correlation(output, other);
    double inputOther = pearson.correlation(input, other);
    double unexplained = (1 - outputOther * outputOther) * (1 - inputOther * inputOther);
    double partial = (direct - outputOther * inputOther) / Math.sqrt(unexplained);
    return unexplained < ROUNDING ? Double.NaN : Math.max(-1, Math.min(1, partial));
  }

  /** The same on ranks, which suits inputs that span orders of magnitude. */
  public static double ofRanks(double[] output, double[] input, double[] other) {
    if (isConstant(output)) {
      return Double.NaN;
    }
    NaturalRanking ranking = new NaturalRanking();
    // Outputs that are equal but for rounding must tie, or their order would look like an effect.
    double[] rounded = Arrays.stream(output).map(PartialCorrelation::roundOff).toArray();
    return of(ranking.rank(rounded), ranking.rank(input), ranking.rank(other));
  }

  private static double roundOff(double value) {
    return new BigDecimal(value, new MathContext(10)).doubleValue();
  }

  /** Also true where any value is NaN. */
  private static boolean isConstant(double[] values) {
    var range = Arrays.stream(values).summaryStatistics();
    return !(range.getMax() - range.getMin() > ROUNDING * Math.abs(range.getMax()));
  }
}
