package dev.forerun.benchmarks.cluster;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import com.sun.management.OperatingSystemMXBean;
import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.infer.HostedRun;
import dev.forerun.actors.internal.infer.Notices;
import dev.forerun.actors.internal.pool.WorkerSource;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.worker.Lease;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.internal.work.WorkerHandle;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.Distribution;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * What a large cluster asks of its coordinator. The real supervisor, coordinator and ABC scheduler
 * serve workers that answer at once, and claim that each simulation took a given time.
 */
public final class CoordinatorFigures {
  private static final int WARM_UP = 100_000;
  private static final int MEASURED = 100_000;

  private CoordinatorFigures() {}

  public static void main(String[] args) throws InterruptedException {
    System.out.println(
        "| Workers | A simulation takes | Simulations a lease | Leases a second | Processor time a lease | Cores needed |");
    System.out.println("| ---: | ---: | ---: | ---: | ---: | ---: |");
    measure(256, 1e-3);
    for (double seconds : new double[] {1e-3, 0.1, 10}) {
      measure(10_000, seconds);
    }
  }

  private static void measure(int workers, double seconds) throws InterruptedException {
    InferenceStudy study =
        InferenceStudy.of((parameters, random) -> new double[1])
            .prior("x", Distribution.uniform(0, 1))
            .observed(0)
            .thresholds(1)
            .population(1_000_000)
            .scheduling(Scheduling.DYNAMIC)
            .build();
    Claimants claimants = new Claimants(workers, seconds, new AtomicLong(), new AtomicLong());
    var os = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    try (Engine engine = Engine.local(1)) {
      AbcStudy abc = AbcStudy.of(study);
      engine.spawn(
          HostedRun.create(Start.fresh(abc), claimants, new Notices(abc, CoordinatorFigures::hear)),
          "inference");
      long first = claimants.await(WARM_UP);
      long tickets = -claimants.tickets().get();
      long nanos = -os.getProcessCpuTime();
      double leases = claimants.await(first + MEASURED) - first;
      double each = (claimants.tickets().get() + tickets) / leases;
      double micros = (os.getProcessCpuTime() + nanos) / 1e3 / leases;
      double rate = workers / (each * seconds);
      System.out.println(
          String.format(
              Locale.ROOT,
              "| %,d | %s | %,.0f | %,.0f | %.1f µs | %.2f |",
              workers,
              Numbers.duration(seconds),
              each,
              rate,
              micros,
              rate * micros / 1e6));
    }
  }

  private static void hear(InferenceActor.Notice notice) {
    if (notice instanceof InferenceActor.Warned warned) {
      System.err.println(warned.message());
    }
  }

  private record Claimants(int count, double seconds, AtomicLong leases, AtomicLong tickets)
      implements WorkerSource {
    @Override
    public <T, R> Behavior<?> pool(Workload<T, R> workload, Consumer<WorkerEvent<T, R>> client) {
      for (int id = 0; id < count; id++) {
        client.accept(
            new WorkerEvent.Joined<>(new Claimant<>(id, this, workload.resultType(), client)));
      }
      return Behaviors.empty();
    }

    long await(long target) throws InterruptedException {
      for (int waited = 0; leases.get() < target; waited++) {
        if (waited > 6000) {
          throw new IllegalStateException("the run stopped after " + leases + " leases");
        }
        Thread.sleep(10);
      }
      return leases.get();
    }

    /** Every tenth lease has one acceptance. */
    LeaseResult answer(Lease lease) {
      int draws = lease.limit();
      tickets.addAndGet(draws);
      List<Particle> accepted =
          leases.getAndIncrement() % 10 > 0
              ? List.of()
              : List.of(Particle.stored(lease.from(), 0, new double[1], 0, Particle.NONE, null));
      return new LeaseResult(
          lease.from(),
          lease.from() + draws,
          draws,
          draws,
          0,
          0,
          null,
          new long[0],
          accepted,
          List.of(),
          "",
          draws * seconds);
    }
  }

  private record Claimant<T, R>(
      int id, Claimants all, Class<R> reply, Consumer<WorkerEvent<T, R>> client)
      implements WorkerHandle<T> {
    @Override
    public String node() {
      return "node";
    }

    @Override
    public void run(long taskId, T task, List<Shared> shared) {
      LeaseResult result = all.answer((Lease) task);
      client.accept(new WorkerEvent.Finished<>(this, taskId, reply.cast(result), result.seconds()));
    }

    @Override
    public void cancel(long taskId) {}
  }
}
