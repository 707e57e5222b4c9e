package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.TicketBook;
import dev.forerun.core.abc.internal.population.TicketRange;
import dev.forerun.core.internal.problem.Comparison;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decides which tickets are leased next, and how many at once. */
final class LeaseAllocator {
  private static final double LEASE_SECONDS = 0.04;
  private static final double SLICE_SECONDS = 0.15;
  private static final int LARGEST_LEASE = 8192;

  /** With more workers than this, leases grow so that together they end 10,000 a second at most. */
  private static final double WORKERS_AT_FULL_PACE = 400;

  private static final double RESERVED_SHARE = 0.3;
  private static final double SAFE_DEVIATIONS = 3;

  /** Unjudged tickets are capped at this many times those of the generation before. */
  private static final int PRELIMINARY_CAP = 10;

  private static final long MOST_UNJUDGED_VALUES = 4_000_000;

  private final AbcStudy abc;
  private final List<OpenGeneration> stages;
  private final TreeMap<Long, IssuedLease> out = new TreeMap<>();
  private final Ledger ledger;
  private long nextLeaseId;
  private long ticketsOut;

  LeaseAllocator(AbcStudy abc, List<OpenGeneration> stages, Ledger ledger) {
    this.abc = abc;
    this.stages = stages;

    this.ledger = ledger;
  }

  void ended(IssuedLease issued) {
    out.remove(issued.id());
    ticketsOut -= issued.lease().limit();
  }

  /** Null once it has ended. */
  @Nullable IssuedLease lease(long id) {
    return out.get(id);
  }

  long oldestLeaseId() {
    return out.isEmpty() ? Long.MAX_VALUE : out.firstKey();
  }

  long ticketsOut() {
    return ticketsOut;
  }

  /**
   * The simulations that may still start. Static and dynamic scheduling charge only those that a
   * single worker would have run too, so that the number of workers cannot change the result.
   */
  long budgetLeft() {
    long budget = abc.stop().simulations();
    if (abc.scheduling().looksAhead() || stages.isEmpty()) {
      return budget - ledger.simulations() - ticketsOut;
    }
    OpenGeneration stage = stages.get(0);
    return budget - ledger.closedSimulations() - stage.book.simulations() - stage.ticketsOut();
  }

  /** The oldest generation that needs tickets comes first. */
  @Nullable IssuedLease next(int workers) {
    long budget = budgetLeft();

    for (int depth = 0; depth < stages.size() && budget > 0; depth++) {
      OpenGeneration stage = stages.get(depth);
      int limit = (int) Math.min(budget, leaseSize(stage, workers));
      TicketRange range = stage.book.takeWaiting(stage.wantedBelow());
      if (range == null && !stage.isFull() && !canSpareWorkers(depth, budget)) {
        range = stage.book.takeFresh((int) Math.min(limit, roomUnderCap(depth)));
      }
      if (range != null) {
        return issue(
            stage,
            range,
            range.isSuspect() ? (int) Math.min(budget, range.half()) : limit,
            workers);
      }
      // Its final threshold may take acceptances away, and it must be able to make them up.
      budget -= stage.book.targetIsFinal() ? 0 : (long) (RESERVED_SHARE * stage.book.simulations());
    }
    return null;
  }

  /** More tickets would almost surely be cancelled, and the next generation has use for them. */
  private boolean canSpareWorkers(int depth, long budget) {
    OpenGeneration stage = stages.get(depth);
    return depth + 1 < stages.size()
        && budget > stage.book.simulations()
        && stage.isAboutToFill(SAFE_DEVIATIONS);
  }

  private IssuedLease issue(OpenGeneration stage, TicketRange range, int limit, int workers) {
    long to = range.to();
    if (abc.scheduling() != Scheduling.STATIC) {
      to = Math.min(Math.min(to, range.from() + limit), stage.segmentEnd(range.from()));
      stage.book.putBack(range.part(to, range.to()));
    }
    TicketRange lent = range.part(range.from(), to);
    int tickets = (int) Math.min(limit, to - range.from());
    IssuedLease issued =
        stage.issue(
            nextLeaseId++, lent, tickets, loosestThreshold(), SLICE_SECONDS * stretch(workers));
    out.put(issued.id(), issued);
    ticketsOut += tickets;
    return issued;
  }

  /** No later generation accepts a distance above this. */
  private double loosestThreshold() {
    Comparison comparison = abc.problem().comparison();
    return comparison.isAdaptive() || comparison.noise() != null
        ? Double.POSITIVE_INFINITY
        : stages.get(0).book.target().threshold();
  }

  /** Long enough to hide the messages, and short enough to share out what is left. */
  private int leaseSize(OpenGeneration stage, int workers) {
    if (ledger.measuredDraws() == 0) {
      return 1;
    }
    TicketBook book = stage.book;
    double byTime = LEASE_SECONDS * stretch(workers) / ledger.secondsPerTicket();
    double largest = LARGEST_LEASE * stretch(workers);
    double needed = (book.target().size() - book.accepted()) / book.acceptanceRate();
    // The tickets that a full generation still waits for are all needed.
    double left = stage.isFull() ? largest : needed - stage.ticketsOut();
    double trusted = Math.min(largest, 4.0 * ledger.measuredDraws());
    return (int) Math.max(1, Math.min(Math.min(byTime, trusted), left / (1.5 * workers)));
  }

  private static double stretch(int workers) {
    return Math.max(1, workers / WORKERS_AT_FULL_PACE);
  }

  private long roomUnderCap(int depth) {
    TicketBook book = stages.get(depth).book;
    if (book.targetIsFinal()) {
      return Long.MAX_VALUE;
    }
    long cap = PRELIMINARY_CAP * stages.get(depth - 1).book.issued();
    if (abc.keepsStatistics()) {
      cap = Math.min(cap, MOST_UNJUDGED_VALUES / abc.problem().comparison().size());
    }
    return Math.max(0, cap - book.issued());
  }
}
