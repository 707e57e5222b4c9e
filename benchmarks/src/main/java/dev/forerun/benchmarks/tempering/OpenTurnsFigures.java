package dev.forerun.benchmarks.tempering;

import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;

/** OpenTURNS on the first four events of {@link ModelTailFigures}. It prints nothing without it. */
public final class OpenTurnsFigures {
  private static final int SEEDS = 20;

  private OpenTurnsFigures() {}

  public static void main(String[] args) {
    String rows = Launch.output(Launch.python("openturns_events.py", SEEDS));
    if (!rows.isBlank()) {
      Markdown.header(
          "OpenTURNS",
          "Seeds",
          "Subset sampling: RMS error",
          "Covered",
          "About design points: RMS error",
          "Covered");
      System.out.print(rows);
    }
  }
}
