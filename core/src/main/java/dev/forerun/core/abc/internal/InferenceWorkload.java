package dev.forerun.core.abc.internal;

import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import java.util.function.LongSupplier;

/** The workers' side of an inference. The clock gives nanoseconds, real or virtual. */
public record InferenceWorkload(Problem problem, LongSupplier clock)
    implements Workload<InferenceTask, InferenceReply> {

  public InferenceWorkload(Problem problem) {
    this(problem, System::nanoTime);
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
    return new InferenceRunner(problem, Simulators.open(problem, clock));
  }
}
