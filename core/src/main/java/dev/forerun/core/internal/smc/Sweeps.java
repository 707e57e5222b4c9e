package dev.forerun.core.internal.smc;

import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** Cuts work into seeded tasks, gives each sweep its own random streams, and counts the cost. */
public final class Sweeps {
  private final SmcWorkers workers;
  private final int model;
  private final int dimension;
  private final long seed;
  private long sweep;
  private SmcReply.Spent spent = SmcReply.Spent.NOTHING;

  public Sweeps(SmcWorkers workers, int model, int dimension, long seed) {
    this.workers = workers;
    this.model = model;
    this.dimension = dimension;
    this.seed = seed;
    // Far from the streams that other parts of a study take from the same seed.
    sweep = (model + 1L) << 40;
  }

  public int dimension() {
    return dimension;
  }

  public SmcReply.Spent spent() {
    return spent;
  }

  /** A stream for the driver's own choices. */
  public RandomStream random() {
    return RandomStream.of(seed, sweep++, -1);
  }

  /** Scored draws from the prior, within its constraints. */
  public SmcReply drawPrior(int count) {
    return run(List.of(), count, 1, (from, to) -> new SmcTask.Draw(to - from, dimension));
  }

  /** Scored draws, an equal run of them from each mixture in turn. */
  public SmcReply draw(List<Mixture> mixtures, int count) {
    return run(
        mixtures.stream().map(MoveKernel::drawing).toList(),
        count,
        1,
        (from, to) -> new SmcTask.Draw(to - from, dimension));
  }

  public double[] score(double[][] points) {
    return run(
            List.of(),
            points.length,
            1,
            (from, to) -> new SmcTask.Score(Arrays.copyOfRange(points, from, to)))
        .scores();
  }

  /** What the model gives at each point, as rows; one that failed is empty. */
  public double[][] outputs(double[][] points) {
    return run(
            List.of(),
            points.length,
            1,
            (from, to) -> new SmcTask.Simulate(Arrays.copyOfRange(points, from, to)))
        .rows();
  }

  /** A local search from each point, of at most so many simulations. */
  public SmcReply climb(double[][] points, double[] probes, int simulations) {
    return run(
        List.of(),
        points.length,
        simulations,
        (from, to) -> new SmcTask.Climb(Arrays.copyOfRange(points, from, to), probes, simulations));
  }

  /** A chain from each point; an equal run of chains takes each kernel in turn. */
  public SmcReply walk(List<MoveKernel> kernels, SmcTask.Walk all) {
    return run(
        kernels,
        all.points().length,
        all.steps(),
        (from, to) ->
            new SmcTask.Walk(
                all.target(),
                Arrays.copyOfRange(all.points(), from, to),
                Arrays.copyOfRange(all.scores(), from, to),
                all.steps(),
                all.kept()));
  }

  private SmcReply run(
      List<MoveKernel> kernels,
      int items,
      int steps,
      BiFunction<Integer, Integer, SmcTask.Work> work) {
    List<Shared> shared = kernels.stream().map(kernel -> new Shared(kernel.key(), kernel)).toList();
    int runs = Math.max(1, shared.size());
    int size = workers.itemsPerTask(steps);
    List<SmcTask> tasks = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      int end = (int) ((long) items * (run + 1) / runs);
      String key = shared.isEmpty() ? "" : shared.get(run).key();
      for (int from = (int) ((long) items * run / runs); from < end; from += size) {
        tasks.add(
            SmcTask.of(
                model, seed, sweep, from, key, work.apply(from, Math.min(end, from + size))));
      }
    }
    sweep++;
    SmcReply reply = SmcReply.joined(workers.run(tasks, shared));
    spent = spent.plus(reply.spent());
    return reply;
  }
}
