package dev.forerun.core.abc.internal.worker;

import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.proposal.SharedPart;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The workers' side of an inference. The clock gives nanoseconds, real or virtual. */
public record InferenceWorkload(Problem problem, @Nullable AbcStudy abc, LongSupplier clock)
    implements Workload<InferenceTask, InferenceReply> {

  /** For simulations at given parameters alone, whatever method found them. */
  public InferenceWorkload(Problem problem) {
    this(problem, null, System::nanoTime);
  }

  public InferenceWorkload(AbcStudy abc, LongSupplier clock) {
    this(abc.problem(), abc, clock);
  }

  public InferenceWorkload(AbcStudy abc) {
    this(abc, System::nanoTime);
  }

  @Override
  public Class<InferenceTask> taskType() {
    return InferenceTask.class;
  }

  @Override
  public Class<InferenceReply> resultType() {
    return InferenceReply.class;
  }

  @Override
  public Class<?> sharedType() {
    return SharedPart.class;
  }

  @Override
  public TaskRunner<InferenceTask, InferenceReply> openRunner() throws Exception {
    return new InferenceRunner(abc, Simulators.open(problem, clock));
  }
}
