package dev.forerun.core.abc.internal;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.Scheduling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One generation's tickets: which are waiting, out or resolved, and which N make the population.
 * Resolved tickets with none open before them are folded into counts, so memory stays bounded.
 */
final class TicketBook {
  private static final int MOST_UNFINISHED_LISTED = 2000;

  private final Problem problem;
  private final boolean taskWise;
  private final TreeMap<Long, Range> waiting = new TreeMap<>();
  private final TreeMap<Long, Batch> unsettled = new TreeMap<>();
  private final TreeMap<Long, Particle> accepted = new TreeMap<>();
  private final List<Particle> reference = new ArrayList<>();
  private final List<Long> abandoned = new ArrayList<>();
  private Target target;
  private boolean targetIsFinal;
  private long issued;
  private long frontier;
  private long settledSimulations;
  private long draws;
  private long simulations;
  private long acceptances;
  private boolean complete;

  TicketBook(Problem problem, Target target, boolean targetIsFinal) {
    this.problem = problem;
    this.taskWise = problem.scheduling() == Scheduling.STATIC;
    this.target = target;
    this.targetIsFinal = targetIsFinal;
  }

  Target target() {
    return target;
  }

  boolean targetIsFinal() {
    return targetIsFinal;
  }

  /** Judges every ticket anew. Returns the batches whose distances must be taken again first. */
  List<Batch> retarget(Target next, boolean isFinal) {
    if (targetIsFinal) {
      return List.of();
    }
    target = next;
    targetIsFinal = isFinal;
    List<Batch> held = new ArrayList<>(unsettled.values());
    unsettled.clear();
    accepted.clear();
    acceptances = 0;
    held.removeIf(this::file);
    return held;
  }

  void count(Batch batch) {
    draws += batch.draws();
    simulations += batch.simulations();
  }

  /** Files a batch, unless its distances are under another scaling than the final target's. */
  boolean file(Batch batch) {
    if (targetIsFinal && !batch.scaling().equals(Scaling.keyOf(target.scaling()))) {
      return false;
    }
    if (complete || (targetIsFinal && batch.from() >= prefixEnd())) {
      return true;
    }
    unsettled.put(batch.from(), batch);
    for (Particle particle : batch.candidates()) {
      if (target.accepts(particle)) {
        acceptances++;
        accepted.put(particle.ticket(), particle);
        if (accepted.size() > target.size()) {
          accepted.pollLastEntry();
        }
      }
    }
    settle();
    return true;
  }

  private void settle() {
    while (targetIsFinal && !complete && unsettled.containsKey(frontier)) {
      Batch batch = requireNonNull(unsettled.remove(frontier));
      complete = batch.reached() >= prefixEnd();
      frontier = Math.min(batch.reached(), prefixEnd());
      settledSimulations +=
          complete ? accepted.lastEntry().getValue().simulationsInBatch() : batch.simulations();
      Arrays.stream(batch.abandoned()).forEach(abandoned::add);
      reference.addAll(batch.reference());
      if (complete || Long.highestOneBit(frontier) > batch.from()) {
        reference.removeIf(
            p -> p.ticket() >= frontier || !Tickets.isReference(problem, p.ticket(), frontier));
      }
    }
  }

  boolean isFull() {
    return accepted.size() == target.size();
  }

  /** Whether every ticket up to the N-th accepted one is resolved. */
  boolean isComplete() {
    return complete;
  }

  /** The ticket after the N-th accepted one so far. Under a final target it only moves down. */
  long prefixEnd() {
    return isFull() ? accepted.lastKey() + 1 : Long.MAX_VALUE;
  }

  /** The lowest tickets that must run (again) and lie below a bound, if any. */
  @Nullable Range takeWaiting(long below, boolean suspectsAllowed) {
    for (Range range : waiting.headMap(below).values()) {
      if (suspectsAllowed || !range.isSuspect()) {
        waiting.remove(range.from());
        return range;
      }
    }
    return null;
  }

  boolean hasSuspects() {
    return !waiting.isEmpty() && waiting.values().stream().anyMatch(Range::isSuspect);
  }

  /** About this many new tickets; under static scheduling, the tasks that should take as many. */
  @Nullable Range takeFresh(int count) {
    long to =
        taskWise
            ? Math.min(
                    target.size(),
                    issued / Tickets.TASK + (long) Math.ceil(count * acceptanceRate()))
                * Tickets.TASK
            : issued + count;
    Range range = to > issued ? new Range(issued, to) : null;
    issued = Math.max(issued, to);
    return range;
  }

  void putBack(Range range) {
    if (range.from() < range.to()) {
      waiting.put(range.from(), range);
    }
  }

  /** Takes up the batches of an earlier start. The gaps between them must run again. */
  void restore(List<Batch> batches, long issuedAtLeast) {
    for (Batch batch : batches.stream().sorted(Comparator.comparingLong(Batch::from)).toList()) {
      putBack(new Range(issued, batch.from()));
      issued = batch.reached();
      count(batch);
    }
    long end = taskWise && issued > 0 ? Tickets.nextTask(issued - 1) : issued;
    putBack(new Range(issued, Math.max(end, issuedAtLeast)));
    issued = Math.max(end, issuedAtLeast);
  }

  /** The tickets up to the last accepted one, of which there must be one. */
  Prefix prefix(int generation, List<Segment> segments) {
    long end = accepted.lastKey() + 1;
    List<Range> gaps = new ArrayList<>();
    long next = frontier;
    for (Batch batch : unsettled.headMap(end).values()) {
      gaps.add(new Range(next, batch.from()));
      next = batch.reached();
    }
    long count = gaps.stream().mapToLong(gap -> gap.to() - gap.from()).sum();
    long stride = count / MOST_UNFINISHED_LISTED + 1;
    long[] unfinished =
        gaps.stream()
            .flatMapToLong(gap -> LongStream.range(gap.from(), gap.to()))
            .filter(ticket -> ticket % stride == 0)
            .toArray();
    return new Prefix(
        generation,
        target,
        List.copyOf(segments),
        List.copyOf(accepted.values()),
        unfinished,
        count);
  }

  long issued() {
    return issued;
  }

  int accepted() {
    return accepted.size();
  }

  long draws() {
    return draws;
  }

  long simulations() {
    return simulations;
  }

  long settledSimulations() {
    return settledSimulations;
  }

  /** Acceptances a ticket; hopeful at first, so that early leases are small. */
  double acceptanceRate() {
    return Math.min(1, (acceptances + 1.0) / (draws + 1.0));
  }

  List<Particle> reference() {
    return List.copyOf(reference);
  }

  long[] abandoned() {
    return abandoned.stream()
        .mapToLong(Long::longValue)
        .filter(t -> t < frontier)
        .sorted()
        .toArray();
  }
}
