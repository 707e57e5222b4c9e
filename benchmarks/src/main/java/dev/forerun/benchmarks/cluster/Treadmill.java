package dev.forerun.benchmarks.cluster;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import com.sun.management.OperatingSystemMXBean;
import dev.forerun.actors.internal.Engine;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Gives every worker a new empty task the moment it answers, and counts the answers. */
final class Treadmill {
  private static final long WARM_UP_MILLIS = 5000;
  private static final long MEASURE_MILLIS = 2000;

  /** The processor time is that of this whole process. */
  record Pace(double tasksPerSecond, double cpuMicrosPerTask) {}

  private Treadmill() {}

  static Pace measure(Engine engine, int workers) throws InterruptedException {
    AtomicLong joined = new AtomicLong();
    AtomicLong done = new AtomicLong();
    engine.spawn(client(engine, joined, done), "treadmill");
    while (joined.get() < workers) {
      Thread.sleep(20);
    }
    Thread.sleep(WARM_UP_MILLIS);
    var os = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long tasks = -done.get();
    long cpu = -os.getProcessCpuTime();
    long nanos = -System.nanoTime();
    Thread.sleep(MEASURE_MILLIS);
    tasks += done.get();
    cpu += os.getProcessCpuTime();
    nanos += System.nanoTime();
    return new Pace(tasks * 1e9 / (double) nanos, cpu / 1e3 / (double) tasks);
  }

  private static Behavior<WorkerEvent<Errands.Task, Errands.Result>> client(
      Engine engine, AtomicLong joined, AtomicLong done) {
    return Behaviors.setup(
        context -> {
          context.spawn(engine.workers().pool(new Errands(), context.getSelf()::tell), "pool");
          return Behaviors.receiveMessage(
              event -> {
                if (event instanceof WorkerEvent.Joined<Errands.Task, Errands.Result> idle) {
                  feed(idle.worker(), -joined.incrementAndGet());
                } else if (event
                    instanceof WorkerEvent.Finished<Errands.Task, Errands.Result> end) {
                  feed(end.worker(), done.incrementAndGet());
                }
                return Behaviors.same();
              });
        });
  }

  private static void feed(WorkerHandle<Errands.Task> worker, long id) {
    worker.run(id, new Errands.Task(id, 1), List.of());
  }
}
