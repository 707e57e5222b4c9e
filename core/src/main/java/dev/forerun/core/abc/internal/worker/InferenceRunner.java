package dev.forerun.core.abc.internal.worker;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.proposal.ObservedData;
import dev.forerun.core.internal.problem.SimulationRunner;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.work.TaskContext;
import org.jspecify.annotations.Nullable;

/** Runs an inference's tasks on one worker. */
final class InferenceRunner extends SimulationRunner<InferenceTask, InferenceReply> {
  private final @Nullable AbcStudy abc;
  private volatile @Nullable Job current;

  /** A task under way, which can be answered early when its running simulation is overdue. */
  interface Job {
    InferenceReply run(TaskContext context) throws Simulators.GivenUp;

    InferenceReply failRunningSimulation(String cause);
  }

  InferenceRunner(@Nullable AbcStudy abc, Simulators simulators) {
    super(simulators);
    this.abc = abc;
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
  protected InferenceReply timedOut() {
    return requireNonNull(current).failRunningSimulation(simulators.timeoutCause());
  }
}
