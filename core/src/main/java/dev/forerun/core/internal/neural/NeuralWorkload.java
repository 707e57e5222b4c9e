package dev.forerun.core.internal.neural;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.SimulationRunner;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Simulates at given parameters and returns all the outputs. The clock counts nanoseconds. */
public record NeuralWorkload(Problem problem, LongSupplier clock)
    implements Workload<NeuralWorkload.Tickets, NeuralWorkload.Results> {
  private static final int STREAM = 1;

  /** Consecutive tickets, with the parameters of each. */
  public record Tickets(long seed, int first, double[][] values) {}

  /** After a timeout, which is the last of the simulations, the rest are missing. */
  public record Results(
      List<Simulation> simulations, @Nullable String firstFailure, boolean timedOut) {}

  public NeuralWorkload(Problem problem) {
    this(problem, System::nanoTime);
  }

  @Override
  public Class<Tickets> taskType() {
    return Tickets.class;
  }

  @Override
  public Class<Results> resultType() {
    return Results.class;
  }

  @Override
  public TaskRunner<Tickets, Results> openRunner() throws Exception {
    return new Runner(problem, Simulators.open(problem, clock));
  }

  private static final class Runner extends SimulationRunner<Tickets, Results> {
    private final Problem problem;
    private final List<Simulation> done = new ArrayList<>();
    private @Nullable Tickets task;
    private @Nullable String firstFailure;
    private long startedAt;

    Runner(Problem problem, Simulators simulators) {
      super(simulators);
      this.problem = problem;
    }

    @Override
    public Results run(Tickets tickets, TaskContext context) throws Simulators.GivenUp {
      task = tickets;
      firstFailure = null;
      done.clear();
      Deque<Callable<double[]>> submitted = new ArrayDeque<>();
      while (done.size() < tickets.values().length && !context.isCancelled()) {
        startedAt = simulators.now();
        try {
          if (submitted.isEmpty()) {
            submitBatch(tickets, submitted);
          }
          double[] outputs = submitted.remove().call();
          problem.comparison().checkOutputs(outputs);
          record(outputs.clone());
        } catch (Simulators.GivenUp | ModelUnavailableException e) {
          throw e;
        } catch (Exception | Error e) {
          fail(Simulators.causeOf(e));
        }
      }
      simulators.discard();
      return new Results(List.copyOf(done), firstFailure, false);
    }

    private void submitBatch(Tickets tickets, Deque<Callable<double[]>> submitted) {
      int count = Math.min(simulators.batchSize(), tickets.values().length - done.size());
      for (int i = done.size(); i < done.size() + count; i++) {
        submitted.add(
            simulators.submit(
                0,
                problem.space(0).named(tickets.values()[i]),
                RandomStream.of(tickets.seed(), STREAM, (long) tickets.first() + i)));
      }
    }

    private void fail(String cause) {
      if (firstFailure == null) {
        firstFailure = simulators.describe(cause, 0, requireNonNull(task).values()[done.size()]);
      }
      record(new double[0]);
    }

    private void record(double[] outputs) {
      Tickets tickets = requireNonNull(task);
      double seconds = (simulators.now() - startedAt) * 1e-9;
      int i = done.size();
      done.add(new Simulation(tickets.first() + i, tickets.values()[i], outputs, seconds));
    }

    @Override
    protected Results timedOut() {
      fail(simulators.timeoutCause());
      return new Results(List.copyOf(done), firstFailure, true);
    }
  }
}
