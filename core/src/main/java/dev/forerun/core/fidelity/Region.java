package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Condition;
import dev.forerun.core.model.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An interest region: unions and intersections of ranges over a model's named variables. */
public final class Region {
  private final Condition condition;

  Region(Condition condition) {
    this.condition = condition;
  }

  public static Region everything() {
    return new Region(new Condition.Group(true, List.of()));
  }

  public static Region nothing() {
    return new Region(new Condition.Group(false, List.of()));
  }

  /** Where the variable lies from low to high, both included. Either may be infinite. */
  public static Region between(String variable, double low, double high) {
    if (Double.isNaN(low) || Double.isNaN(high)) {
      throw new InputException("a bound of '" + variable + "' is NaN; give a number");
    }
    return new Region(new Condition.Bound(variable, false, true, low))
        .and(new Region(new Condition.Bound(variable, true, true, high)));
  }

  /**
   * Reads a study file's spelling: comparisons such as {@code range < 100} or {@code 7 <= time <
   * 9}, joined by {@code and}, {@code or} and brackets; or {@code everything}, or {@code nothing}.
   */
  public static Region parse(String text) {
    return new Region(RegionParser.parse(text));
  }

  public Region and(Region other) {
    return new Region(Condition.Group.of(true, List.of(condition, other.condition)));
  }

  public Region or(Region other) {
    return new Region(Condition.Group.of(false, List.of(condition, other.condition)));
  }

  Condition condition() {
    return condition;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Region that && condition.equals(that.condition);
  }

  @Override
  public int hashCode() {
    return condition.hashCode();
  }

  /** The spelling that {@link #parse} reads. */
  @Override
  public String toString() {
    return condition.toString();
  }
}
