package dev.forerun.core.internal.matching;

import dev.forerun.core.internal.problem.DataLayout;

/**
 * One observed value.
 *
 * @param value NaN where it is missing, or to be forecast
 * @param position its place in the data as written: each column from top to bottom in turn
 * @param row its row in the table, or -1
 */
public record Datum(DataLayout.Place place, double value, int position, int row) {
  public Datum(String output, double time, String condition, double value, int position) {
    this(new DataLayout.Place(output, time + 0.0, condition), value, position, -1);
  }

  /** The same datum, of an output that goes by another name. */
  public Datum of(String output) {
    return new Datum(
        new DataLayout.Place(output, place.time(), place.condition()), value, position, row);
  }
}
