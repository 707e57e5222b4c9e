package dev.forerun.studies.internal.infer.report;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A few particles that stand for a whole population, by systematic resampling.
 *
 * @param counts how often each was drawn, negative where its weight is
 */
record Resample(int[] particles, double[] counts) {
  static Resample of(double[] weights, int draws) {
    double step = Arrays.stream(weights).map(Math::abs).sum() / draws;
    double[] counts = new double[weights.length];
    double sum = 0;
    long drawn = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += Math.abs(weights[i]);
      long reached = Math.round(sum / step);
      counts[i] = Math.signum(weights[i]) * (double) (reached - drawn);
      drawn = reached;
    }
    int[] particles = IntStream.range(0, counts.length).filter(i -> counts[i] != 0).toArray();
    return new Resample(particles, Arrays.stream(particles).mapToDouble(i -> counts[i]).toArray());
  }

  /** Each particle as often as it was drawn. */
  int[] withRepeats() {
    return IntStream.range(0, particles.length)
        .flatMap(i -> IntStream.generate(() -> particles[i]).limit((long) Math.abs(counts[i])))
        .toArray();
  }
}
