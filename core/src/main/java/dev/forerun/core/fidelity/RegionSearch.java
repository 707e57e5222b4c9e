package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.SearchSpace;
import dev.forerun.core.fidelity.internal.SearchSpace.Range;
import dev.forerun.core.model.InputException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Asks for the fastest values of a rule's bounds that keep within an error budget. Immutable. */
public final class RegionSearch {
  private static final int DEFAULT_SETTINGS = 20;
  private static final int MOST_SETTINGS = 1000;

  private final double errorBudget;
  private final Map<String, Range> ranges;
  private final int settings;

  private RegionSearch(double errorBudget, Map<String, Range> ranges, int settings) {
    this.errorBudget = errorBudget;
    this.ranges = ranges;
    this.settings = settings;
  }

  /** The budget is a fraction, which the whole interval of the output error must not exceed. */
  public static RegionSearch within(double errorBudget) {
    if (!(errorBudget > 0 && errorBudget < 1)) {
      throw new InputException(
          "the error budget is %s; give a fraction between 0 and 1, such as 0.05 for 5%%"
              .formatted(errorBudget));
    }
    return new RegionSearch(errorBudget, Map.of(), DEFAULT_SETTINGS);
  }

  /**
   * Each finite bound on this variable, in any of the rule's regions, is searched in this range.
   */
  public RegionSearch vary(String variable, double low, double high) {
    if (!(low < high && Double.isFinite(high - low))) {
      throw new InputException(
          "'%s' is to be searched from %s to %s; give two finite numbers, the smaller first"
              .formatted(variable, low, high));
    }
    Map<String, Range> more = new LinkedHashMap<>(ranges);
    more.put(variable, new Range(low, high));
    return new RegionSearch(errorBudget, more, settings);
  }

  /** How many settings to try; 20 unless set. */
  public RegionSearch settings(int count) {
    if (count < 4 || count > MOST_SETTINGS) {
      throw new InputException("a search tries from 4 to 1,000 settings, not " + count);
    }
    return new RegionSearch(errorBudget, ranges, count);
  }

  SearchSpace space() {
    return new SearchSpace(errorBudget, ranges, settings);
  }
}
