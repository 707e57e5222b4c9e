package dev.forerun.benchmarks.cluster;

import dev.forerun.adapters.internal.io.Scratch;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.worker.WorkerNode;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import java.util.Map;

/** Tasks that do nothing, so that all that is measured is their passage. */
final class Errands implements Workload<Errands.Task, Errands.Result> {
  record Task(long first, int count) {}

  /** As large as a lease's report of one accepted particle. */
  record Result(long first, double[] particle) {}

  /** A worker node: the coordinator's address, and the number of workers. */
  public static void main(String[] args) {
    ClusterSettings settings = ClusterSettings.load(null, Map.of(), Map.of("join", args[0]));
    new WorkerNode(
            settings,
            "",
            Integer.parseInt(args[1]),
            study -> new Errands(),
            Scratch.directory(),
            System.err::println)
        .run();
  }

  @Override
  public Class<Task> taskType() {
    return Task.class;
  }

  @Override
  public Class<Result> resultType() {
    return Result.class;
  }

  @Override
  public TaskRunner<Task, Result> openRunner() {
    return (task, context) -> new Result(task.first(), new double[16]);
  }
}
