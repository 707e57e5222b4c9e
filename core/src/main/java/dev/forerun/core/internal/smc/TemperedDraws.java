package dev.forerun.core.internal.smc;

import java.util.stream.IntStream;

/** Equally weighted draws over normal scores, with the log evidence. */
public record TemperedDraws(double[][] points, LogEstimate logEvidence, Mixing mixing) {
  /** The group of each draw, for the error of a mean. Groups come one after another. */
  public int[] groups() {
    return IntStream.range(0, points.length)
        .map(i -> (int) ((long) i * Particles.GROUPS / points.length))
        .toArray();
  }
}
