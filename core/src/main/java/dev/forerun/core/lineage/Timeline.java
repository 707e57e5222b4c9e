package dev.forerun.core.lineage;

import dev.forerun.core.model.InputException;
import java.util.Arrays;
import java.util.List;

/**
 * Named quantities over time: at a few hundred evenly spaced times at most, then at the last event.
 * Each row is the state once all events up to its time are done.
 *
 * @param initial the state before the first event
 */
public record Timeline(List<String> columns, double[] initial, double[] times, double[][] rows) {
  /** The quantity with this name, at each of the times. */
  public double[] column(String name) {
    int index = columns.indexOf(name);
    if (index < 0) {
      throw new InputException("there is no column '" + name + "'; the choices are " + columns);
    }
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }

  /** The last row that is not after this time. */
  public double[] at(double time) {
    int found = Arrays.binarySearch(times, time + 0.0);
    int index = found >= 0 ? found : -found - 2;
    return index < 0 ? initial : rows[index];
  }
}
