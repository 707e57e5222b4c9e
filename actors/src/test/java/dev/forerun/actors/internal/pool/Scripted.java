package dev.forerun.actors.internal.pool;

import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import java.util.concurrent.atomic.AtomicInteger;

/** A workload whose tasks are code, and which counts what happens to its runners. */
final class Scripted implements Workload<Scripted.Step, String> {
  interface Step {
    String run(TaskContext context) throws Exception;
  }

  final AtomicInteger opened = new AtomicInteger();
  final AtomicInteger aborted = new AtomicInteger();
  final AtomicInteger closed = new AtomicInteger();
  volatile int mostOpenings = Integer.MAX_VALUE;
  volatile Thread overdueThread;

  @Override
  public Class<Step> taskType() {
    return Step.class;
  }

  @Override
  public Class<String> resultType() {
    return String.class;
  }

  @Override
  public TaskRunner<Step, String> openRunner() {
    if (opened.incrementAndGet() > mostOpenings) {
      throw new IllegalStateException("no interpreter");
    }
    Thread own = Thread.currentThread();
    return new TaskRunner<>() {
      @Override
      public String run(Step step, TaskContext context) throws Exception {
        return step.run(context);
      }

      @Override
      public void abort() {
        aborted.incrementAndGet();
      }

      @Override
      public String resultIfOverdue() {
        return own.equals(overdueThread) ? "overdue" : null;
      }

      @Override
      public void close() {
        closed.incrementAndGet();
      }
    };
  }
}
