package dev.forerun.benchmarks.tempering;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcTask;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.internal.tempering.TemperedFit;
import dev.forerun.core.internal.tempering.Tempering;
import dev.forerun.core.internal.work.DirectContext;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.TaskRunner;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Runs each task at once on the caller's thread, where only answers and counts are measured. */
final class DirectPool implements TaskPool<SmcTask, SmcReply> {
  private final TaskRunner<SmcTask, SmcReply> runner;

  DirectPool(SmcWorkload workload) {
    try {
      runner = workload.openRunner();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  static TemperedFit temper(InferenceStudy.Builder study) {
    InferenceRequest request = InferenceRequest.of(study.method(Method.TEMPERING).build());
    DirectPool pool = new DirectPool(SmcWorkload.ofLikelihood(request.problem(), () -> 0));
    return new Tempering(request, pool, new CompletableFuture<>()).run(new Tempering.Observer() {});
  }

  @Override
  public CompletableFuture<SmcReply> submit(SmcTask task, List<Shared> shared) {
    try {
      return CompletableFuture.completedFuture(runner.run(task, new DirectContext().with(shared)));
    } catch (Exception e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  @Override
  public int workers() {
    return 1;
  }
}
