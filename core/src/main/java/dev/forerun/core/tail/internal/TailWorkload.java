package dev.forerun.core.tail.internal;

import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;

/** The same for every study: workers see only tables, never a formula or a lambda. */
public final class TailWorkload implements Workload<SampleBatch, Tally> {
  @Override
  public Class<SampleBatch> taskType() {
    return SampleBatch.class;
  }

  @Override
  public Class<Tally> resultType() {
    return Tally.class;
  }

  @Override
  public Class<?> sharedType() {
    return SumProposal.class;
  }

  @Override
  public TaskRunner<SampleBatch, Tally> openRunner() {
    return (batch, context) ->
        context
            .derived(
                batch.proposal(),
                SumProposal.class,
                SumProposal.BatchSampler.class,
                SumProposal::sampler)
            .run(batch);
  }
}
