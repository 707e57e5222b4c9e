package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.work.WorkerUsage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run has closed and spent, and what a ticket costs. */
final class Ledger {
  private static final double MEMORY = 0.98;

  private final Totals earlier;
  private final List<GenerationFigures> closed;
  private @Nullable Generation last;
  private long simulations;
  private long screenedOut;
  private long failures;
  private long abandoned;
  private long setAside;
  private @Nullable String firstFailure;
  private long closedSimulations;
  private long draws;
  private double recentDraws;
  private double recentSeconds;

  Ledger(AbcHistory history) {
    earlier = history.totals();
    closed = new ArrayList<>(history.closed());
    last = history.last();
    simulations = earlier.simulations();
    screenedOut = earlier.screenedOut();
    failures = earlier.failures();
    abandoned = earlier.abandoned();
    setAside = earlier.setAside();
    firstFailure = earlier.firstFailure();
    closedSimulations = closed.stream().mapToLong(GenerationFigures::simulations).sum();
  }

  void count(LeaseResult batch) {
    simulations += batch.simulations();
    screenedOut += batch.screenedOut();
    failures += batch.failures();
    abandoned += batch.abandoned().length;
    firstFailure = firstFailure == null ? batch.firstFailure() : firstFailure;
    // A draw outside the prior says nothing about what the model costs.
    if (batch.simulations() > 0 || draws > 0) {
      draws += batch.draws();
      recentDraws = MEMORY * recentDraws + batch.draws();
      recentSeconds = MEMORY * recentSeconds + batch.seconds();
    }
  }

  void countSetAside(LeaseResult batch) {
    setAside++;
    count(batch);
  }

  /** A lease that was cut short had started at least one simulation. */
  void countCancelled() {
    simulations++;
  }

  void close(Generation generation) {
    last = generation;
    closed.add(generation.figures());
    closedSimulations += generation.figures().simulations();
  }

  @Nullable Generation last() {
    return last;
  }

  long simulations() {
    return simulations;
  }

  long closedSimulations() {
    return closedSimulations;
  }

  /** The tickets whose cost has been measured since this start. */
  long measuredDraws() {
    return draws;
  }

  /** NaN before the first result. */
  double secondsPerTicket() {
    return recentSeconds / recentDraws;
  }

  double runSeconds(double now) {
    return earlier.wallSeconds() + now;
  }

  AbcHistory history(WorkerUsage usage) {
    Totals totals =
        new Totals(
            simulations,
            screenedOut,
            failures,
            abandoned,
            firstFailure,
            runSeconds(usage.seconds()),
            earlier.busySeconds() + usage.busySeconds(),
            earlier.workerSeconds() + usage.workerSeconds(),
            setAside);
    return new AbcHistory(List.copyOf(closed), last, totals);
  }
}
