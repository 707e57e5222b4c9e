package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.TicketBook;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.coordination.Supervision;
import dev.forerun.core.internal.posterior.Totals;

/** Where the oldest open generation stands. */
public record Status(
    int generation,
    int lastGeneration,
    AcceptanceRule target,
    int accepted,
    double acceptanceRate,
    int busyWorkers,
    int workers,
    double secondsLeft,
    Totals totals) {

  static Status of(AbcStudy abc, OpenGeneration stage, Supervision<?, ?> workers, Ledger ledger) {
    double now = workers.usage().seconds();
    TicketBook book = stage.book;
    double secondsPerTicket = ledger.secondsPerTicket() / workers.workers();
    double secondsPerParticle = secondsPerTicket / book.acceptanceRate();
    int last = abc.lastGeneration();
    long later = last == Integer.MAX_VALUE ? 0 : last - stage.number;
    double left =
        secondsPerParticle * ((double) (1 + later) * book.target().size() - book.accepted());
    double budget = (double) abc.stop().simulations() - ledger.simulations();
    left = Math.min(left, Math.min(budget * secondsPerTicket, abc.stop().wallSeconds() - now));
    return new Status(
        stage.number,
        last,
        book.target(),
        book.accepted(),
        book.simulations() == 0
            ? 0
            : Math.min(1, book.acceptanceRate() * book.draws() / book.simulations()),
        workers.workers() - workers.idleWorkers(),
        workers.workers(),
        Double.isFinite(left) ? Math.max(0, left) : Double.NaN,
        ledger.history(workers.usage()).totals());
  }

  String standing() {
    return accepted + " of " + target.size() + " accepted";
  }

  public String describe() {
    String of = lastGeneration == Integer.MAX_VALUE ? "" : "/" + lastGeneration;
    String stage =
        generation == 0
            ? "calibrating"
            : "generation " + generation + of + ", " + target.describe();
    if (workers == 0) {
      return stage + ": " + standing() + ", waiting for workers";
    }
    String scope = of.isEmpty() ? " left in this generation" : " left";
    return "%s: %s, rate %s, %s/%s workers busy%s"
        .formatted(
            stage,
            standing(),
            Numbers.percent(acceptanceRate),
            busyWorkers,
            workers,
            Double.isNaN(secondsLeft)
                ? ""
                : ", " + Numbers.duration(Math.ceil(secondsLeft)) + scope);
  }
}
