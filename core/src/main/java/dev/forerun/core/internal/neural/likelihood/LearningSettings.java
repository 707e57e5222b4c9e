package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.work.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

/**
 * How one likelihood is to be learned.
 *
 * @param thorough for the answer, and not just for choosing the next simulations
 * @param threads on which networks train side by side; the result does not depend on them
 */
public record LearningSettings(boolean thorough, long seed, Executor threads) {
  /** The results in order. An interrupt stops the jobs too. */
  <T> List<T> runAll(List<Callable<T>> jobs) {
    List<FutureTask<T>> tasks = new ArrayList<>();
    try {
      jobs.forEach(job -> tasks.add(new FutureTask<>(job)));
      tasks.forEach(threads::execute);
      return tasks.stream().map(Tasks::await).toList();
    } finally {
      Tasks.cancelAll(tasks);
    }
  }
}
