package dev.forerun.studies.internal.fidelity;

import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.function.Supplier;

/** Runs a user's scenario so that the libraries in their jar find their services and resources. */
record OwnLoader(ClassLoader loader) {
  <T> T call(Supplier<T> code) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return code.get();
    } catch (InputException | RunFailedException e) {
      throw e;
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      StackTraceElement[] stack = e.getStackTrace();
      throw new RunFailedException(
          "the scenario failed: " + e + (stack.length == 0 ? "" : " at " + stack[0]), e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  <T, R> Workload<T, R> around(Workload<T, R> workload) {
    return new Workload<>() {
      @Override
      public Class<T> taskType() {
        return workload.taskType();
      }

      @Override
      public Class<R> resultType() {
        return workload.resultType();
      }

      /** The worker's thread serves this workload alone, so the loader can stay. */
      @Override
      public TaskRunner<T, R> openRunner() throws Exception {
        Thread.currentThread().setContextClassLoader(loader);
        return workload.openRunner();
      }
    };
  }
}
