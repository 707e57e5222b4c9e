package dev.forerun.core.abc.internal.schedule;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.TicketBook;
import dev.forerun.core.abc.internal.worker.Lease;
import dev.forerun.core.internal.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stop rules that act inside a generation, and warnings about one that is not moving. */
final class StallWatch {
  /** A generation is stuck at this many tickets for each acceptance. */
  private static final long HOPELESS_TICKETS = 10_000_000;

  /** It is given up at this many times the simulations that the lowest acceptance rate allows. */
  private static final int RATE_PATIENCE = 10;

  private static final double STRAGGLER_SECONDS = 5;
  private static final double STRAGGLER_FACTOR = 30;
  private static final double FIRST_RESULT_SECONDS = 30;
  private static final int BARREN_SIMULATIONS = 2000;

  private final AbcStudy abc;
  private final LeaseAllocator leases;
  private final Ledger ledger;
  private final Consumer<String> warnings;
  private final Map<Long, Double> secondsRunning = new TreeMap<>();
  private double nextStragglerWarning;
  private int barrenGeneration = -1;

  StallWatch(AbcStudy abc, LeaseAllocator leases, Ledger ledger, Consumer<String> warnings) {
    this.abc = abc;
    this.leases = leases;
    this.ledger = ledger;
    this.warnings = warnings;
  }

  void see(long leaseId, double seconds) {
    secondsRunning.put(leaseId, seconds);
  }

  @Nullable StopReason reasonToStop(double now, List<OpenGeneration> stages, boolean budgetSpent) {
    if (now >= abc.stop().wallSeconds()) {
      return StopReason.WALL_TIME;
    }
    if (!stages.isEmpty() && isFarBelowRate(abc, stages.get(0))) {
      return StopReason.ACCEPTANCE_RATE;
    }
    if (stages.isEmpty() || stages.get(0).book.isComplete()) {
      return null;
    }
    OpenGeneration oldest = stages.get(0);
    TicketBook book = oldest.book;
    if (budgetSpent && isOutOfReach(stages)) {
      return StopReason.SIMULATIONS;
    }
    return book.draws() > HOPELESS_TICKETS * (book.accepted() + 1L) ? StopReason.STUCK : null;
  }

  /** It holds for a complete generation too, or the size of the last lease would decide. */
  static boolean isFarBelowRate(AbcStudy abc, OpenGeneration stage) {
    double allowed = RATE_PATIENCE * (stage.book.target().size() / abc.stop().acceptanceRate());
    return stage.number > 0 && stage.book.settledSimulations() > allowed;
  }

  /** With the budget spent, what is still out can close the oldest generation, or cannot. */
  private boolean isOutOfReach(List<OpenGeneration> stages) {
    OpenGeneration oldest = stages.get(0);
    boolean quiet =
        abc.scheduling().looksAhead() ? leases.ticketsOut() == 0 : oldest.ticketsOut() == 0;
    boolean tooFew = oldest.book.accepted() + oldest.ticketsOut() < oldest.book.target().size();

    return quiet || ((tooFew || oldest.ticketsOut() == 0) && straggler().isPresent());
  }

  void warn(double now, List<OpenGeneration> stages) {
    if (stages.isEmpty()) {
      return;
    }
    OpenGeneration oldest = stages.get(0);
    TicketBook book = oldest.book;
    // Tickets that were drawn ahead, and have yet to be judged, are no sign of anything.
    if (book.accepted() == 0
        && book.settledSimulations() >= BARREN_SIMULATIONS
        && barrenGeneration < oldest.number) {
      barrenGeneration = oldest.number;
      warnings.accept(
          "generation %s has accepted none of %s simulations at %s; it may be out of reach"
              .formatted(oldest.number, book.simulations(), book.target().describe()));
    }
    straggler()
        .filter(
            lease ->
                Double.isInfinite(abc.problem().timeoutSeconds()) && now >= nextStragglerWarning)
        .ifPresent(lease -> warnOfStraggler(lease, stages, now));
  }

  private Optional<Map.Entry<Long, Double>> straggler() {
    secondsRunning.keySet().removeIf(id -> leases.lease(id) == null);
    double patience =
        ledger.measuredDraws() == 0
            ? FIRST_RESULT_SECONDS
            : Math.max(STRAGGLER_SECONDS, STRAGGLER_FACTOR * ledger.secondsPerTicket());
    return secondsRunning.entrySet().stream()
        .filter(lease -> lease.getValue() > patience)
        .findFirst();
  }

  private void warnOfStraggler(
      Map.Entry<Long, Double> straggler, List<OpenGeneration> stages, double now) {
    double seconds = straggler.getValue();
    nextStragglerWarning = now + 3 * seconds;
    Lease lease = requireNonNull(leases.lease(straggler.getKey())).lease();
    String place =
        stages.stream()
            .filter(stage -> stage.number == lease.generation() && lease.limit() == 1)
            .map(stage -> " (" + stage.place(lease.from()) + ")")
            .findFirst()
            .orElse("");
    String usual =
        ledger.measuredDraws() == 0
            ? "none has finished yet"
            : "most take " + Numbers.duration(ledger.secondsPerTicket());
    warnings.accept(
        "straggler: a simulation of generation %s%s has run for %s, and %s; set a timeout to count such simulations as failed"
            .formatted(lease.generation(), place, Numbers.duration(seconds), usual));
  }
}
