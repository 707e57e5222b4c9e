package dev.forerun.core.abc.internal.worker;

import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.internal.work.DirectContext;
import dev.forerun.core.internal.work.TaskRunner;
import java.util.List;

/** Runs one ticket from a model's prior just as a worker would, to check a study. */
public final class DryRun {
  private DryRun() {}

  /** Unless it failed, or its distance is infinite, the batch has the ticket as its candidate. */
  public static LeaseResult ticket(
      TaskRunner<InferenceTask, InferenceReply> runner, int model, int ticket) throws Exception {
    Proposal prior = new Proposal("prior", List.of(new Proposal.Component(model, 1, null)), null);
    Lease lease =
        new Lease(
            0,
            ticket,
            ticket + 1L,
            1,
            List.of(prior.key()),
            Double.POSITIVE_INFINITY,
            0,
            "",
            "",
            new long[0],
            0);
    return (LeaseResult) runner.run(lease, new DirectContext().with(List.of(prior.share())));
  }
}
