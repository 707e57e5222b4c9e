package dev.forerun.core.tail.internal;

import dev.forerun.core.model.RandomStream;
import java.util.Arrays;

/** Draws batches from one proposal. Many threads may share it. */
public final class Sampler {
  private final TiltedProposal proposal;
  private final TiltedProposal.Part[] parts;
  private final PartSampler[] samplers;

  public Sampler(TiltedProposal proposal) {
    this.proposal = proposal;
    parts = proposal.parts().toArray(TiltedProposal.Part[]::new);
    samplers =
        Arrays.stream(parts)
            .map(part -> new PartSampler(part, proposal.doubt()))
            .toArray(PartSampler[]::new);
  }

  public Tally run(SampleBatch batch) {
    RandomStream random = RandomStream.of(batch.seed(), batch.stream(), batch.index());
    Counter counter = new Counter(batch);
    double[] sums = new double[parts.length];
    for (int i = 0; i < batch.samples(); i++) {
      double tilted = 0;
      double total = 0;
      for (int j = 0; j < parts.length; j++) {
        tilted += samplers[j].draw(random, sums, j);
        total += sums[j];
      }
      counter.count(total, tilted, sums);
    }
    return counter.tally();
  }

  private final class Counter {
    private final SampleBatch batch;
    private final long[] levelHits;
    private final double[] kept;
    private int keptSize;
    private long hits;
    private long doubtful;
    private double weights;
    private double squares;
    private double heaviest;

    Counter(SampleBatch batch) {
      this.batch = batch;
      levelHits = new long[batch.levels().length];
      kept = new double[batch.keepHits() ? batch.samples() * (parts.length + 1) : 0];
    }

    void count(double total, double tilted, double[] sums) {
      double excess = total - proposal.level();
      double distance = Math.abs(excess);
      if (distance <= proposal.doubt() && !(proposal.atomic() && distance <= proposal.slack())) {
        doubtful++;
      }
      if (excess >= -proposal.slack()) {
        hit(Math.exp(-proposal.tilt() * (tilted - proposal.level())), sums);
      }
      for (int i = 0; i < levelHits.length; i++) {
        levelHits[i] += total >= batch.levels()[i] ? 1 : 0;
      }
    }

    private void hit(double weight, double[] sums) {
      hits++;
      weights += weight;
      squares += weight * weight;
      heaviest = Math.max(heaviest, weight);
      if (batch.keepHits() && weight > 0) {
        kept[keptSize++] = weight;
        for (int j = 0; j < sums.length; j++) {
          kept[keptSize++] = sums[j] + parts[j].count() * parts[j].centre();
        }
      }
    }

    Tally tally() {
      double[] hitsKept = Arrays.copyOf(kept, keptSize);
      return new Tally(
          batch.samples(), hits, weights, squares, heaviest, doubtful, levelHits, hitsKept);
    }
  }
}
