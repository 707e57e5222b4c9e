package dev.forerun.core.internal.neural;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides which tickets may be handed out, and when to fit. Without look-ahead a round waits for
 * the fit to all before it. With it, a fit starts once nine tenths of a round are in, and workers
 * go on from the newest proposal meanwhile. The last fit always waits for every ticket below it, so
 * no simulation is missing from the answer for having been slow.
 */
final class RoundSchedule {
  private static final double STRAGGLERS = 0.1;
  private static final int ROUNDS_AHEAD = 2;
  private static final int WAVES_AHEAD = 4;
  private static final int LEAST_DRAWS = 1000;
  private static final int MOST_DRAWS = 20_000;

  /** Quicker simulations than this are not worth the sharpness that looking ahead costs. */
  private static final double SLOW_SECONDS = 0.01;

  private final NeuralStudy study;
  private final TicketLog log;
  private final Proposals proposals;
  private final List<FitPlan> script;
  private final NavigableSet<Integer> roundEnds = new TreeSet<>();
  private final int roundSize;
  private int budget;
  private int checksFrom;
  private int refitAt = -1;
  private double trainingSeconds = 1;

  RoundSchedule(NeuralStudy study, TicketLog log, Proposals proposals, NeuralStart start) {
    this.study = study;
    this.log = log;
    this.proposals = proposals;
    script = start.script();
    FitPlan last = script.isEmpty() ? proposals.lastPlan() : script.get(script.size() - 1);
    budget =
        script.isEmpty() || last == null ? Math.max(study.budget(), log.issued()) : last.budget();
    boolean goesOn = last != null && last.budget() == budget;
    checksFrom =
        last != null && goesOn
            ? last.checksFrom()
            : Math.max(study.budget() - study.checks(), log.issued());
    roundSize = checksFrom / study.rounds();
    for (int round = 1; round < study.rounds(); round++) {
      roundEnds.add(round * roundSize);
    }
    if (last == null ? log.issued() == 0 && !start.reused().isEmpty() : !goesOn) {
      refitAt = log.issued();
    }
    roundEnds.add(checksFrom);
  }

  int budget() {
    return budget;
  }

  int checksFrom() {
    return checksFrom;
  }

  int roundSize() {
    return roundSize;
  }

  /** Ends the run with the tickets that have finished in a row. */
  void cutShort() {
    budget = log.prefix();
    checksFrom = Math.min(checksFrom, budget);
    roundEnds.tailSet(checksFrom, true).clear();
    roundEnds.add(checksFrom);
    refitAt = -1;
  }

  void trained(double seconds) {
    trainingSeconds = seconds;
    refitAt = -1;
  }

  /** Tickets below this may be handed out now. */
  int limit(int workers) {
    int closed = proposals.rounds().size();
    if (!script.isEmpty()) {
      return closed < script.size() ? script.get(closed).firstTicket() : budget;
    }
    if (refitAt >= 0) {
      return refitAt;
    }
    Integer end = nextEnd();
    if (end == null) {
      return budget;
    }
    if (!looksAhead(workers)) {
      return end;
    }
    long ahead = end + Math.max((long) ROUNDS_AHEAD * roundSize, (long) WAVES_AHEAD * workers);
    // The checks need some posterior to be drawn from.
    return (int) Math.min(ahead, closed == 0 ? checksFrom : budget);
  }

  /** Null once the last fit is made. */
  private @Nullable Integer nextEnd() {
    FitPlan last = proposals.lastPlan();
    if (last != null && last.last() && last.upTo() == checksFrom) {
      return null;
    }
    Integer end = roundEnds.higher(last == null ? 0 : last.upTo());
    return end == null ? Integer.valueOf(checksFrom) : end;
  }

  /** A round that is over long before its fit could only be spent on a stale proposal. */
  private boolean looksAhead(int workers) {
    double seconds = log.meanSeconds();
    return study.looksAhead()
        && seconds >= SLOW_SECONDS
        && seconds * roundSize / Math.max(1, workers) >= trainingSeconds / 2;
  }

  /** The fit that can start now, if any. Once the last has been made, that one again. */
  @Nullable FitPlan due(int workers) {
    if (!script.isEmpty()) {
      FitPlan next = script.get(Math.min(script.size() - 1, proposals.rounds().size()));
      return Arrays.stream(log.unfinishedBelow(next.upTo())).noneMatch(next::learnsFrom)
          ? next
          : null;
    }
    if (log.prefix() >= checksFrom) {
      return plan(checksFrom, new int[0]);
    }
    if (refitAt >= 0) {
      return log.prefix() >= refitAt ? plan(refitAt, new int[0]) : null;
    }
    Integer next = nextEnd();
    if (next == null || (log.issued() >= checksFrom && proposals.lastPlan() != null)) {
      return null;
    }
    int allowed = looksAhead(workers) ? (int) (STRAGGLERS * roundSize) : 0;
    for (int end : roundEnds.subSet(next, true, checksFrom, false).descendingSet()) {
      if (end <= log.issued() && end - log.finished() <= allowed) {
        int[] unfinished = log.unfinishedBelow(end);
        if (unfinished.length <= allowed) {
          return plan(end, unfinished);
        }
      }
    }
    return null;
  }

  private FitPlan plan(int upTo, int[] unfinished) {
    boolean last = upTo == checksFrom;
    int draws = last ? study.draws() : Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, roundSize));
    // A run that was cut short or lengthened has had smaller rounds than its budget would give.
    int newest = Math.min(roundSize, Math.max(upTo / 2, Math.min(upTo, 75)));
    return new FitPlan(
        upTo,
        unfinished,
        upTo % roundSize == 0 ? roundSize : newest,
        draws,
        last,
        checksFrom,
        budget,
        0);
  }
}
