package dev.forerun.core.tail.internal.summand;

import dev.forerun.core.tail.internal.table.Accuracy;
import dev.forerun.core.tail.internal.table.Extent;
import dev.forerun.core.tail.internal.table.TiltedMoments;
import dev.forerun.core.tail.internal.table.TiltedTable;
import dev.forerun.core.tail.internal.table.UniformMixture;

/** The distribution of one summand, under any tilt of 0 or more. It never changes. */
public interface Summand {
  Extent extent();

  /**
   * The log probability of taking the maximum itself, or NaN if doubles cannot tell. Asked only
   * where the maximum is finite.
   */
  double logMassAtMaximum();

  /** As accurate as the summand has been refined for this tilt. */
  TiltedMoments moments(double tilt);

  /** The same distribution, with a larger {@link #size} if this tilt needed more detail. */
  Summand refined(double tilt, Accuracy accuracy);

  int size();

  TiltedTable table(double tilt, Accuracy accuracy);

  /**
   * Cells that follow the upper tail, in relative terms, down to a probability of exp(-depth), and
   * the lower one as far as this many summands will go.
   */
  UniformMixture untilted(double depth, int count);

  /** The probability of the large values that doubles cannot follow. */
  default double unresolvedMass() {
    return 0;
  }
}
