package dev.forerun.core.tail.internal;

/** The distribution of one summand, under any tilt of 0 or more. It never changes. */
interface Summand {
  Extent extent();

  /**
   * The log probability of taking the maximum itself, or NaN if doubles cannot tell. Asked only
   * where the maximum is finite.
   */
  double logMassAtMaximum();

  /** As accurate as the summand has been refined for this tilt. */
  Moments moments(double tilt);

  /** The same distribution, with a larger {@link #size} if this tilt needed more detail. */
  Summand refined(double tilt, Accuracy accuracy);

  int size();

  Table table(double tilt, Accuracy accuracy);
}
