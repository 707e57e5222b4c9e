package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.Tickets;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.GenerationPlanner;
import dev.forerun.core.abc.internal.population.NextGeneration;
import dev.forerun.core.abc.internal.population.Prefix;
import dev.forerun.core.abc.internal.population.Schedule;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.population.TicketBook;
import dev.forerun.core.abc.internal.population.TicketRange;
import dev.forerun.core.abc.internal.population.Weights;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.ObservedData;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.proposal.ProposalSampler;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.abc.internal.proposal.ScalingFit;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.worker.Lease;
import dev.forerun.core.internal.coordination.Assignment;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;

/** An open generation: its book, the segments that its tickets come from, and its leases. */
final class OpenGeneration {
  /** So many acceptances fit a proposal, and tell the acceptance rate, about as well as all N. */
  private static final int ENOUGH_TO_GO_BY = 200;

  private static final double MOST_OF_THE_POPULATION = 0.7;

  final int number;
  final TicketBook book;

  /** The leases that are out and still wanted, by first ticket. */
  private final TreeMap<Long, IssuedLease> out = new TreeMap<>();

  private final Start start;
  private final List<Segment> segments = new ArrayList<>();
  private final List<Shared> proposals = new ArrayList<>();
  private final long[] skipped;
  private boolean hasFinalProposal;
  private long ticketsOut;
  private long surplusFrom = Long.MAX_VALUE;

  /** When it was first seen with N acceptances, or NaN while it has fewer. */
  private double fullSince = Double.NaN;

  boolean lookedAhead;
  boolean closing;

  OpenGeneration(Start start, int number, AcceptanceRule target, boolean targetIsFinal) {
    this.start = start;
    this.number = number;
    book = new TicketBook(start.abc(), target, targetIsFinal);
    Start.Script script = start.script().get(number);
    skipped = script == null ? new long[0] : script.schedule().abandoned();
  }

  void addSegment(Segment segment, boolean isFinal) {
    segments.add(segment);
    proposals.add(segment.proposal().share());
    hasFinalProposal = isFinal;
  }

  /** The paper's modes judge a preliminary ticket only once the target is final. */
  boolean isFull() {
    return book.isFull()
        && (book.targetIsFinal() || start.abc().scheduling() == Scheduling.LOOK_AHEAD);
  }

  /** How long it has been seen to have N acceptances. */
  double secondsFull(double now) {
    if (!isFull()) {
      fullSince = Double.NaN;
      return 0;
    }
    fullSince = Double.isNaN(fullSince) ? now : fullSince;
    return now - fullSince;
  }

  /**
   * Whether the tickets that are out should bring the acceptances still missing, even if they fall
   * short of expectation by this many deviations. Only our own scheduling goes by expectations.
   */
  boolean isAboutToFill(double deviations) {
    int size = book.target().size();
    if (start.abc().scheduling() != Scheduling.LOOK_AHEAD
        || book.accepted() < Math.max(ENOUGH_TO_GO_BY, MOST_OF_THE_POPULATION * size)) {
      return false;
    }
    double expected = ticketsOut * book.acceptanceRate();
    double deviation = Math.sqrt(expected * (1 - book.acceptanceRate()));
    return book.accepted() + expected - deviations * deviation >= size;
  }

  long wantedBelow() {
    return isFull() ? book.prefixEnd() : Long.MAX_VALUE;
  }

  /** The end of the segment that holds this ticket. */
  long segmentEnd(long ticket) {
    int next = Weights.segmentOf(segments, ticket) + 1;
    return next < segments.size() ? segments.get(next).start() : Long.MAX_VALUE;
  }

  /** Until its own target is final, tickets are sent back if they pass {@code loosest}. */
  IssuedLease issue(
      long leaseId, TicketRange range, int limit, double loosest, double sliceSeconds) {
    int segment = Weights.segmentOf(segments, range.from());
    List<Shared> shared = new ArrayList<>(proposals.subList(0, segment + 1));
    List<String> keys = shared.stream().map(Shared::key).toList();
    AcceptanceRule target = book.target();
    Scaling scaling = target.scaling();
    ObservedData data = start.data();
    if (scaling != null) {
      shared.add(scaling.share());
    }
    if (data != null) {
      shared.add(data.share());
    }
    Lease lease =
        new Lease(
            number,
            range.from(),
            range.to(),
            limit,
            keys,
            book.targetIsFinal() ? target.threshold() : loosest,
            book.targetIsFinal() ? target.temperature() : 0,
            Scaling.keyOf(scaling),
            data == null ? "" : data.key(),
            skipped,
            sliceSeconds);
    IssuedLease issued =
        new IssuedLease(
            new Assignment<>(leaseId, number, lease, shared, range.isSuspect()),
            range,
            !hasFinalProposal || segment < segments.size() - 1);
    out.put(range.from(), issued);
    ticketsOut += limit;
    return issued;
  }

  /** Whether the lease was still wanted. */
  boolean takeBack(IssuedLease issued) {
    boolean wanted = out.remove(issued.range().from(), issued);
    ticketsOut -= wanted ? issued.lease().limit() : 0;
    return wanted;
  }

  /** The leases that have come to lie beyond the prefix since the last call. */
  List<IssuedLease> newSurplus() {
    long before = surplusFrom;
    surplusFrom = book.targetIsFinal() ? book.prefixEnd() : before;
    return surplusFrom < before ? List.copyOf(out.subMap(surplusFrom, before).values()) : List.of();
  }

  long ticketsOut() {
    return ticketsOut;
  }

  Prefix prefix() {
    return book.prefix(number, segments);
  }

  /** Where a ticket is simulated, in words. Slow, so only for a message. */
  String place(long ticket) {
    AbcStudy abc = start.abc();
    Proposal proposal = segments.get(Weights.segmentOf(segments, ticket)).proposal();
    ProposalSampler.Draw draw =
        new ProposalSampler(abc.problem(), proposal)
            .draw(Tickets.stream(abc.problem().seed(), number, ticket));
    return abc.problem().place(draw.model(), draw.values());
  }

  /** The job that weighs this complete generation and plans the next. */
  Supplier<Computed> closingJob(Ledger ledger, long simulationsAhead, double now) {
    double closedAtSeconds = ledger.runSeconds(now);
    Prefix prefix = prefix();
    List<Particle> reference = book.reference();
    long simulations = book.settledSimulations();
    long budgetSpent =
        start.abc().scheduling().looksAhead()
            ? ledger.simulations() - simulationsAhead
            : ledger.closedSimulations() + simulations;
    long finalStart = segments.get(segments.size() - 1).start();
    Schedule schedule =
        new Schedule(
            List.copyOf(segments.subList(0, segments.size() - 1)), finalStart, book.abandoned());
    return () -> {
      AbcStudy abc = start.abc();
      AcceptanceRule target = prefix.target();
      List<Particle> particles = prefix.accepted();
      double[] weights =
          new Weights(abc, prefix.segments(), prefix.end()).normalised(particles, target);
      double ess = WeightedSample.ess(weights);
      if (!(ess > 0) && number > 1) {
        return new Computed.Planned(new NextGeneration.End(StopReason.STUCK));
      } else if (!(ess > 0)) {
        throw new RunFailedException(
            "the weights of generation "
                + number
                + " do not add up to a positive number; raise the population, or use a cheap model"
                + " that agrees better with the costly one");
      }
      long preliminary = particles.stream().filter(p -> p.ticket() < finalStart).count();
      GenerationFigures figures =
          new GenerationFigures(
              number,
              target.threshold(),
              target.temperature(),
              particles.size(),
              ess,
              simulations,
              preliminary / (double) particles.size(),
              closedAtSeconds,
              budgetSpent);
      Scaling next = ScalingFit.fit(abc.problem(), number + 1, reference, target.scaling());
      Generation generation =
          new Generation(figures, target, particles, weights, schedule, next)
              .described(abc.problem());
      return new Computed.Weighed(generation, GenerationPlanner.after(start, generation));
    };
  }
}
