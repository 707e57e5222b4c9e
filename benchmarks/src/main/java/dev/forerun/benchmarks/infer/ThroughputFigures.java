package dev.forerun.benchmarks.infer;

import dev.forerun.api.Inference;
import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import dev.forerun.core.abc.Distance;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** A microsecond model through the actors, beside a bare loop on as many threads. */
public final class ThroughputFigures {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  private static final int ROUNDS = 5;
  private static final int STEPS = 400;
  private static final Distribution PRIOR = Distribution.uniform(-1, 1);
  private static final List<String> NAMES = List.of("drift");

  /** Rare acceptances make a run a few million simulations long. */
  private static final double[] THRESHOLDS = {2, 0.8, 0.6};

  private static final double[] OBSERVED = {0, 0, 0};

  private ThroughputFigures() {}

  /** Three random walks. */
  private static double[] walk(Parameters parameters, RandomStream random) {
    double[] ends = new double[3];
    for (int step = 0; step < STEPS; step++) {
      ends[step % 3] += random.nextGaussian() * 0.5;
    }
    ends[0] += parameters.get(0);
    return ends;
  }

  public static void main(String[] args) {
    double[] actors = new double[ROUNDS];
    double[] bare = new double[ROUNDS];
    for (int round = -1; round < ROUNDS; round++) {
      InferenceResult result =
          Inference.run(
              InferenceStudy.of(ThroughputFigures::walk)
                  .prior("drift", PRIOR)
                  .observed(OBSERVED)
                  .thresholds(THRESHOLDS)
                  .population(500)
                  .seed(round)
                  .build());
      long each = result.simulations() / THREADS;
      double seconds = Launch.seconds(() -> bareLoops(each));
      actors[Math.max(0, round)] = result.simulations() / result.wallSeconds() / 1e6;
      bare[Math.max(0, round)] = each * THREADS / seconds / 1e6;
    }
    Markdown.header(
        "Microseconds a simulation", "Bare loop, million a second", "Through the actors", "Share");
    Markdown.row(
        THREADS / Measurement.of(bare).mean(),
        Measurement.of(bare),
        Measurement.of(actors),
        Measurement.of(actors).over(Measurement.of(bare)));
  }

  private static void bareLoops(long each) {
    List<CompletableFuture<Long>> loops =
        IntStream.range(0, THREADS)
            .mapToObj(
                thread ->
                    CompletableFuture.supplyAsync(
                        () -> bareLoop(thread, each), job -> new Thread(job).start()))
            .toList();
    if (loops.stream().mapToLong(CompletableFuture::join).sum() == 0) {
      throw new IllegalStateException("the bare loop accepted nothing");
    }
  }

  /** Rejection sampling from the prior: no tickets, proposals, weights or messages. */
  private static long bareLoop(int thread, long count) {
    RandomStream random = RandomStream.of(thread);
    long accepted = 0;
    for (long i = 0; i < count; i++) {
      double[] outputs =
          walk(new Parameters(NAMES, new double[] {2 * random.nextDouble() - 1}), random);
      accepted += Distance.L2.between(outputs, OBSERVED) <= THRESHOLDS[0] ? 1 : 0;
    }
    return accepted;
  }
}
