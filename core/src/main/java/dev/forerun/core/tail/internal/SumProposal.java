package dev.forerun.core.tail.internal;

import dev.forerun.core.model.RandomStream;
import dev.forerun.core.tail.internal.conditional.ConditionalProposal;
import dev.forerun.core.tail.internal.conditional.ConditionalSampler;
import java.util.Arrays;

/** What the workers draw from for one threshold. */
public sealed interface SumProposal permits TiltedProposal, SumProposal.Conditional {
  int terms();

  /** About how many summands one sample has. */
  long summands();

  /** How many cells its tables have. */
  long size();

  double tilt();

  BatchSampler sampler();

  /** Draws batches. Many threads may share it. */
  interface BatchSampler {
    Tally run(SampleBatch batch);
  }

  record Conditional(ConditionalProposal proposal) implements SumProposal {
    @Override
    public int terms() {
      return proposal.termCount();
    }

    @Override
    public long summands() {
      return proposal.summands();
    }

    @Override
    public long size() {
      return proposal.cells();
    }

    @Override
    public double tilt() {
      return proposal.tilt();
    }

    @Override
    public BatchSampler sampler() {
      ConditionalSampler sampler = new ConditionalSampler(proposal);
      return batch -> {
        var drawer = sampler.drawer(RandomStream.of(batch.seed(), batch.stream(), batch.index()));
        Tally.Counter counter = new Tally.Counter(batch, terms());
        double[] sums = new double[terms()];
        for (int i = 0; i < batch.samples(); i++) {
          double weight = drawer.draw(sums);
          if (weight > 0) {
            counter.hit(weight, sums);
          }
          counter.passLevels(Arrays.stream(sums).sum() + drawer.slack());
        }
        return counter.tally(0);
      };
    }
  }
}
