package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.neural.NeuralWorkload.Results;
import dev.forerun.core.internal.neural.NeuralWorkload.Tickets;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.work.SetAsideException;
import dev.forerun.core.internal.work.TaskGeneration;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.Tasks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Keeps the workers supplied with tickets, in tasks sized by what a simulation costs. */
final class TicketDispatch implements AutoCloseable {
  private static final double TASK_SECONDS = 0.05;
  private static final int MOST_TICKETS = 500;
  private static final int MOST_VALUES = 20_000;

  private final Problem problem;
  private final long seed;
  private final TaskPool<Tickets, Results> pool;
  private final TicketLog log;
  private final Proposals proposals;
  private final List<Running> running = new ArrayList<>();
  private final List<TaskGeneration<Tickets, Results>> rounds = new ArrayList<>();

  /** Handed out before, but never finished. Each goes out again alone. */
  private final Deque<Integer> again = new ArrayDeque<>();

  private long setAside;

  private record Running(
      Tickets tickets,
      CompletableFuture<Results> results,
      TaskGeneration<Tickets, Results> round) {}

  TicketDispatch(
      Problem problem,
      long seed,
      TaskPool<Tickets, Results> pool,
      TicketLog log,
      Proposals proposals) {
    this.problem = problem;
    this.seed = seed;
    this.pool = pool;
    this.log = log;
    this.proposals = proposals;
    IntStream.of(log.unfinishedBelow(log.issued())).forEach(again::add);
    openRound();
  }

  /** Earlier rounds stay open for their stragglers. */
  void openRound() {
    for (TaskGeneration<Tickets, Results> round : List.copyOf(rounds)) {
      if (running.stream().noneMatch(task -> task.round().equals(round))) {
        round.close();
        rounds.remove(round);
      }
    }
    rounds.add(pool.openGeneration());
  }

  void handOut(int limit, int roundSize) {
    int workers = Math.max(1, pool.workers());
    int most =
        Math.min(MOST_TICKETS, MOST_VALUES / (problem.layout().size() + problem.space(0).size()));
    double wanted = log.finished() == 0 ? 1 : TASK_SECONDS / Math.max(1e-9, log.meanSeconds());
    int size = (int) Math.max(1, Math.min(wanted, Math.min(most, roundSize / (4 * workers))));
    // Every queued slow ticket is one more that a newer proposal comes too late for.
    int queued = wanted < 0.1 ? workers / 8 + 1 : workers;
    while (running.size() < workers + queued && (!again.isEmpty() || log.issued() < limit)) {
      if (again.isEmpty()) {
        int first = log.issued();
        log.issueUpTo(Math.min(limit, first + size));
        submit(first, log.issued());
      } else {
        int ticket = again.remove();
        submit(ticket, ticket + 1);
      }
    }
  }

  private void submit(int from, int to) {
    double[][] values =
        IntStream.range(from, to).mapToObj(proposals::valuesOf).toArray(double[][]::new);
    Tickets tickets = new Tickets(seed, from, values);
    TaskGeneration<Tickets, Results> round = rounds.get(rounds.size() - 1);
    running.add(new Running(tickets, round.submit(tickets), round));
  }

  List<CompletableFuture<Results>> awaited() {
    return running.stream().map(Running::results).toList();
  }

  /** The results that have come in since the last call. */
  List<Results> collect() {
    List<Results> collected = new ArrayList<>();
    running.removeIf(task -> task.results().isDone() && collected.add(resultsOf(task)));
    return collected;
  }

  private Results resultsOf(Running task) {
    Tickets tickets = task.tickets();
    Results results;
    try {
      results = Tasks.await(task.results());
    } catch (SetAsideException crashed) {
      setAside += tickets.values().length == 1 ? 1 : 0;
      // Among several tickets, the one at fault is not yet known.
      Simulation failed = new Simulation(tickets.first(), tickets.values()[0], new double[0], 0);
      String cause = crashed.getMessage() + " (" + problem.place(0, failed.values()) + ")";
      results =
          tickets.values().length == 1
              ? new Results(List.of(failed), cause, true)
              : new Results(List.of(), null, false);
    }
    IntStream.range(results.simulations().size(), tickets.values().length)
        .forEach(i -> again.add(tickets.first() + i));
    return results;
  }

  /** How many simulations have crashed the process that ran them. */
  long setAside() {
    return setAside;
  }

  /** Cancels every task. */
  @Override
  public void close() {
    Tasks.cancelAll(awaited());
    rounds.forEach(TaskGeneration::close);
    rounds.clear();
    running.clear();
    again.clear();
  }
}
