package dev.forerun.cluster.internal.coordinator;

import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;

/** A workload that shows, to a test in the same JVM, what has reached its node. */
final class Errands implements Workload<Errands.Task, double[]> {
  sealed interface Task {}

  record Count(int to) implements Task {}

  record SumRow(int row) implements Task {}

  /** Waits on a node that is told to hold it, and returns the node's number. */
  record Hold() implements Task {}

  record Complain() implements Task {}

  final Set<Object> valuesSeen =
      Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
  final Semaphore holding = new Semaphore(0);
  volatile boolean holds = true;
  volatile boolean opens = true;
  private final int node;

  Errands(int node) {
    this.node = node;
  }

  @Override
  public Class<Task> taskType() {
    return Task.class;
  }

  @Override
  public Class<double[]> resultType() {
    return double[].class;
  }

  @Override
  public Class<?> sharedType() {
    return double[][].class;
  }

  @Override
  public TaskRunner<Task, double[]> openRunner() {
    if (!opens) {
      throw new InputException("no interpreter");
    }
    return this::run;
  }

  private double[] run(Task task, TaskContext context) throws InterruptedException {
    if (task instanceof Count count) {
      return IntStream.range(0, count.to()).asDoubleStream().toArray();
    }
    if (task instanceof SumRow sum) {
      double[][] population = context.shared("population", double[][].class);
      valuesSeen.add(population);
      return new double[] {Arrays.stream(population[sum.row()]).sum()};
    }
    if (task instanceof Complain) {
      throw new InputException("row 3 is empty");
    }
    if (holds) {
      holding.release();
      Thread.sleep(600_000);
    }
    return new double[] {node};
  }
}
