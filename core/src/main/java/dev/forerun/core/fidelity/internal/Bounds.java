package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.Switching;
import java.util.List;
import java.util.function.Function;

/** A rule and the bounds of its regions. A rule travels to a worker as their values. */
public record Bounds(
    Switching rule, List<Condition.Bound> list, Function<double[], Switching> move) {
  double[] values() {
    return list.stream().mapToDouble(Condition.Bound::value).toArray();
  }

  /** The same rule with other values for its bounds. */
  Switching at(double[] values) {
    return move.apply(values);
  }
}
