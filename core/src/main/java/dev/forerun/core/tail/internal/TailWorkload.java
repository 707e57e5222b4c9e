package dev.forerun.core.tail.internal;

import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;

/** The same for every study: workers see only tables, never a formula or a lambda. */
public final class TailWorkload implements Workload<Batch, Tally> {
  @Override
  public Class<Batch> taskType() {
    return Batch.class;
  }

  @Override
  public Class<Tally> resultType() {
    return Tally.class;
  }

  @Override
  public Class<?> sharedType() {
    return Proposal.class;
  }

  @Override
  public TaskRunner<Batch, Tally> openRunner() {
    return (batch, context) ->
        context.derived(batch.proposal(), Proposal.class, Sampler.class, Sampler::new).run(batch);
  }
}
