package dev.forerun.core.abc.internal.population;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.Tickets;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.worker.LeaseResult;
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
public final class TicketBook {
  private static final int MOST_UNFINISHED_LISTED = 2000;

  private final AbcStudy abc;
  private final boolean taskWise;
  private final TreeMap<Long, TicketRange> waiting = new TreeMap<>();
  private final TreeMap<Long, LeaseResult> unsettled = new TreeMap<>();
  private final TreeMap<Long, Particle> accepted = new TreeMap<>();
  private final List<Particle> reference = new ArrayList<>();
  private final List<Long> abandoned = new ArrayList<>();
  private AcceptanceRule target;
  private boolean targetIsFinal;
  private long issued;
  private long frontier;
  private long settledSimulations;
  private long draws;
  private long simulations;
  private long acceptances;
  private boolean complete;

  public TicketBook(AbcStudy abc, AcceptanceRule target, boolean targetIsFinal) {
    this.abc = abc;
    this.taskWise = abc.scheduling() == Scheduling.STATIC;
    this.target = target;
    this.targetIsFinal = targetIsFinal;
  }

  public AcceptanceRule target() {
    return target;
  }

  public boolean targetIsFinal() {
    return targetIsFinal;
  }

  /** Judges every ticket anew. Returns the batches whose distances must be taken again first. */
  public List<LeaseResult> retarget(AcceptanceRule next, boolean isFinal) {
    if (targetIsFinal) {
      return List.of();
    }
    target = next;
    targetIsFinal = isFinal;
    List<LeaseResult> held = new ArrayList<>(unsettled.values());
    unsettled.clear();
    accepted.clear();
    acceptances = 0;
    held.removeIf(this::file);
    return held;
  }

  public void count(LeaseResult batch) {
    draws += batch.draws();
    simulations += batch.simulations();
  }

  /** Files a batch, unless its distances are under another scaling than the final target's. */
  public boolean file(LeaseResult batch) {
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
      LeaseResult batch = requireNonNull(unsettled.remove(frontier));
      complete = batch.reached() >= prefixEnd();
      frontier = Math.min(batch.reached(), prefixEnd());
      settledSimulations +=
          complete ? accepted.lastEntry().getValue().simulationsInBatch() : batch.simulations();
      Arrays.stream(batch.abandoned()).forEach(abandoned::add);
      reference.addAll(batch.reference());
      if (complete || Long.highestOneBit(frontier) > batch.from()) {
        reference.removeIf(
            p -> p.ticket() >= frontier || !Tickets.isReference(abc, p.ticket(), frontier));
      }
    }
  }

  public boolean isFull() {
    return accepted.size() == target.size();
  }

  /** Whether every ticket up to the N-th accepted one is resolved. */
  public boolean isComplete() {
    return complete;
  }

  /** The ticket after the N-th accepted one so far. Under a final target it only moves down. */
  public long prefixEnd() {
    return isFull() ? accepted.lastKey() + 1 : Long.MAX_VALUE;
  }

  /** The lowest tickets that must run (again) and lie below a bound, if any. */
  public @Nullable TicketRange takeWaiting(long below) {
    return waiting.isEmpty() || waiting.firstKey() >= below
        ? null
        : waiting.pollFirstEntry().getValue();
  }

  /** About this many new tickets; under static scheduling, the tasks that should take as many. */
  public @Nullable TicketRange takeFresh(int count) {
    long to =
        taskWise
            ? Math.min(
                    target.size(),
                    issued / Tickets.TASK + (long) Math.ceil(count * acceptanceRate()))
                * Tickets.TASK
            : issued + count;
    TicketRange range = to > issued ? new TicketRange(issued, to) : null;
    issued = Math.max(issued, to);
    return range;
  }

  public void putBack(TicketRange range) {
    if (range.from() < range.to()) {
      waiting.put(range.from(), range);
    }
  }

  /** Takes up the batches of an earlier start. The gaps between them must run again. */
  public void restore(List<LeaseResult> batches, long issuedAtLeast) {
    for (LeaseResult batch :
        batches.stream().sorted(Comparator.comparingLong(LeaseResult::from)).toList()) {
      putBack(new TicketRange(issued, batch.from()));
      issued = batch.reached();
      count(batch);
    }
    long end = taskWise && issued > 0 ? Tickets.nextTask(issued - 1) : issued;
    putBack(new TicketRange(issued, Math.max(end, issuedAtLeast)));
    issued = Math.max(end, issuedAtLeast);
  }

  /** The tickets up to the last accepted one, of which there must be one. */
  public Prefix prefix(int generation, List<Segment> segments) {
    long end = accepted.lastKey() + 1;
    List<TicketRange> gaps = new ArrayList<>();
    long next = frontier;
    for (LeaseResult batch : unsettled.headMap(end).values()) {
      gaps.add(new TicketRange(next, batch.from()));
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

  public long issued() {
    return issued;
  }

  public int accepted() {
    return accepted.size();
  }

  public long draws() {
    return draws;
  }

  public long simulations() {
    return simulations;
  }

  public long settledSimulations() {
    return settledSimulations;
  }

  /** Acceptances a ticket; hopeful at first, so that early leases are small. */
  public double acceptanceRate() {
    return Math.min(1, (acceptances + 1.0) / (draws + 1.0));
  }

  public List<Particle> reference() {
    return List.copyOf(reference);
  }

  public long[] abandoned() {
    return abandoned.stream()
        .mapToLong(Long::longValue)
        .filter(t -> t < frontier)
        .sorted()
        .toArray();
  }
}
