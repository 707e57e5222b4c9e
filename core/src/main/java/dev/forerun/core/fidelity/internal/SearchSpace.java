package dev.forerun.core.fidelity.internal;

import java.util.Map;

/** What a search may vary, how many settings it tries, and the error that it must keep within. */
public record SearchSpace(double errorBudget, Map<String, Range> ranges, int settings) {
  public record Range(double low, double high) {}
}
