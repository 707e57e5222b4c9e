package dev.forerun.core.abc.internal.worker;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.proposal.ObservedData;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.internal.work.TaskRunner;
import org.jspecify.annotations.Nullable;

/** Runs an inference's tasks on one worker. */
final class InferenceRunner implements TaskRunner<InferenceTask, InferenceReply> {
  private final @Nullable AbcStudy abc;
  private final Simulators simulators;
  private volatile @Nullable Job current;

  /** A task under way, which can be answered early when its running simulation is overdue. */
  interface Job {
    InferenceReply run(TaskContext context) throws Simulators.GivenUp;

    InferenceReply failRunningSimulation(String cause);
  }

  InferenceRunner(@Nullable AbcStudy abc, Simulators simulators) {
    this.abc = abc;
    this.simulators = simulators;
  }

  @Override
  public InferenceReply run(InferenceTask task, TaskContext context) throws Simulators.GivenUp {
    Job job =
        task instanceof Lease lease
            ? new LeaseJob(problemOf(lease, context), simulators, lease, context)
            : new SimulateJob(simulators, (InferenceTask.Simulate) task);
    current = job;
    return job.run(context);
  }

  private AbcStudy problemOf(Lease lease, TaskContext context) {
    AbcStudy study = requireNonNull(abc);
    return lease.data().isEmpty()
        ? study
        : context.derived(
            lease.data(),
            ObservedData.class,
            AbcStudy.class,
            data -> study.withData(data.seed(), data.outputs()));
  }

  @Override
  public @Nullable InferenceReply resultIfOverdue() {
    return simulators.giveUpIfOverdue()
        ? requireNonNull(current).failRunningSimulation(simulators.timeoutCause())
        : null;
  }

  @Override
  public void abort() {
    simulators.abort();
  }

  @Override
  public void close() {
    simulators.close();
  }
}
