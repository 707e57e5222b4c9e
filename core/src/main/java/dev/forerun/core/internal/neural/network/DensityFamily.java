package dev.forerun.core.internal.neural.network;

/**
 * The family of densities that a network chooses from. Within a component each value is normal or
 * Student about a mean, given the values before it, with the mean and the width set by the inputs.
 *
 * @param coupled whether a value depends on all the earlier ones, by constant factors
 * @param band how many of the nearest earlier values have factors that vary with the inputs
 * @param separate whether each value picks its own component, and not the data set as a whole
 */
public record DensityFamily(
    int components, boolean coupled, int band, ResidualLaw tails, int hidden, boolean separate) {
  public DensityFamily(int components, boolean coupled, int band, ResidualLaw tails, int hidden) {
    this(components, coupled, band, tails, hidden, false);
  }

  public DensityFamily withComponents(int count) {
    return new DensityFamily(count, coupled, band, tails, hidden, separate);
  }

  /** How many choices of a component make one data set of this many values. */
  int choices(int values) {
    return separate ? values : 1;
  }

  /** In words, for the report. */
  public String describe() {
    return (components > 1
            ? "a mixture of " + components + (separate ? " for each value, " : ", ")
            : "")
        + (coupled ? "correlated" : "independent")
        + (tails == ResidualLaw.STUDENT ? ", heavy-tailed" : "");
  }
}
