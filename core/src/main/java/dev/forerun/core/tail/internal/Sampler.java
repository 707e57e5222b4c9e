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
    Tally.Counter counter = new Tally.Counter(batch, parts.length);
    long doubtful = 0;
    double[] sums = new double[parts.length];
    for (int i = 0; i < batch.samples(); i++) {
      double tilted = 0;
      double total = 0;
      for (int j = 0; j < parts.length; j++) {
        tilted += samplers[j].draw(random, sums, j);
        total += sums[j];
      }
      double excess = total - proposal.level();
      double distance = Math.abs(excess);
      if (distance <= proposal.doubt() && !(proposal.atomic() && distance <= proposal.slack())) {
        doubtful++;
      }
      if (excess >= -proposal.slack()) {
        for (int j = 0; j < parts.length; j++) {
          sums[j] += parts[j].count() * parts[j].centre();
        }
        counter.hit(Math.exp(-proposal.tilt() * (tilted - proposal.level())), sums);
      }
      counter.passLevels(total);
    }
    return counter.tally(doubtful);
  }
}
