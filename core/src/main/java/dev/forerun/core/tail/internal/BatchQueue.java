package dev.forerun.core.tail.internal;

import dev.forerun.core.internal.work.Shared;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * The batches drawn from one proposal. Their sizes follow from the study alone, and their tallies
 * are added in order, so the number of workers has no say in the result.
 */
final class BatchQueue {
  /** A few milliseconds of work. */
  private static final int DRAWS_PER_BATCH = 4_000_000;

  /** What each group of a sample costs besides its draws, in draws. */
  private static final int DRAWS_PER_SAMPLE = 8;

  /** Keeps a result well within one message. */
  private static final int KEPT_NUMBERS_PER_BATCH = 12_000;

  private static final int KEPT_NUMBERS = 4_000_000;
  private static final int KEPT_SAMPLES = 200_000;

  private final Shared shared;
  private final long seed;
  private final long stream;
  private final double[] levels;
  private final int batchSize;
  private final int keptBatchSize;
  private final int keptSamples;
  private final List<double[]> kept = new ArrayList<>();
  private Tally tally;
  private long wanted;
  private long submitted;
  private long batches;
  private long added;

  /** With levels to count, no hits are kept. */
  BatchQueue(SumProposal proposal, long seed, long stream, double[] levels, long samples) {
    shared = new Shared("tail-" + UUID.randomUUID(), proposal);
    this.seed = seed;
    this.stream = stream;
    this.levels = levels;
    long draws = proposal.summands() + (long) DRAWS_PER_SAMPLE * proposal.terms();
    int row = proposal.terms() + 1;
    batchSize = (int) Math.max(1, DRAWS_PER_BATCH / draws);
    keptBatchSize = Math.min(batchSize, KEPT_NUMBERS_PER_BATCH / row);
    keptSamples = levels.length > 0 ? 0 : Math.min(KEPT_SAMPLES, KEPT_NUMBERS / row);
    tally = Tally.none(levels.length);
    wanted = samples;
  }

  List<Shared> shared() {
    return List.of(shared);
  }

  boolean hasBatch() {
    return submitted < wanted;
  }

  SampleBatch nextBatch() {
    boolean keep = submitted < keptSamples;
    int size = (int) Math.min(wanted - submitted, keep ? keptBatchSize : batchSize);
    submitted += size;
    return new SampleBatch(shared.key(), seed, stream, batches++, size, keep, levels);
  }

  void add(Tally batch) {
    tally = tally.plus(batch);
    added++;
    if (batch.kept().length > 0) {
      kept.add(batch.kept());
    }
  }

  boolean isDrawn() {
    return tally.samples() == wanted;
  }

  /** True after 128 batches, 256, 512 and so on: often enough to watch, and never costly. */
  boolean isAtMilestone() {
    return added >= 128 && Long.bitCount(added) == 1;
  }

  void extendTo(long samples) {
    wanted = samples;
  }

  Tally tally() {
    return tally;
  }

  List<double[]> kept() {
    return kept;
  }
}
