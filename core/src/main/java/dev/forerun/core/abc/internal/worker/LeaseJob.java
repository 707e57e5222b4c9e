package dev.forerun.core.abc.internal.worker;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.Tickets;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.proposal.ProposalSampler;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.abc.internal.proposal.Screen;
import dev.forerun.core.abc.internal.proposal.Screening;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Runs one lease's tickets. A ticket's outcome depends on its seed, number and proposal alone.
 *
 * <p>The proposal's density at each candidate is taken here, so the O(N^2) work of the importance
 * weights overlaps sampling and spreads over every worker.
 */
final class LeaseJob implements InferenceRunner.Job {

  private static final int MOST_CARRIED_VALUES = 1_000_000;
  private static final String GIVEN_UP_BEFORE = "the original run gave this simulation up";
  private static final Measured FAILED = new Measured(Double.POSITIVE_INFINITY, Particle.NONE);

  private final AbcStudy abc;
  private final Simulators simulators;
  private final Lease lease;
  private final List<ProposalSampler> proposals = new ArrayList<>();
  private final ProposalSampler own;
  private final AcceptanceRule sendBack;
  private final long startedAt;
  private final List<Particle> candidates = new ArrayList<>();
  private final List<Particle> reference = new ArrayList<>();
  private final List<Long> abandoned = new ArrayList<>();
  private final Deque<Drawn> ahead = new ArrayDeque<>();
  private long ticket;
  private ProposalSampler.@Nullable Draw running;
  private @Nullable Screening awaitingCostly;
  private int draws;
  private int simulations;
  private int screenedOut;
  private int failures;
  private long lastFailed = -1;
  private @Nullable String firstFailure;

  private record Measured(double distance, double[] statistics) {}

  /** A ticket before its turn. It has no simulation yet if a cheap model screens it. */
  private record Drawn(
      ProposalSampler.Draw draw,
      RandomStream random,
      boolean skipped,
      double acceptanceVariate,
      @Nullable Callable<double[]> simulation) {}

  LeaseJob(AbcStudy abc, Simulators simulators, Lease lease, TaskContext context) {
    this.abc = abc;
    this.simulators = simulators;
    this.lease = lease;
    for (String key : lease.proposals()) {
      proposals.add(
          context.derived(
              key,
              Proposal.class,
              ProposalSampler.class,
              p -> new ProposalSampler(abc.problem(), p)));
    }
    own = proposals.get(proposals.size() - 1);
    Scaling scaling =
        lease.scaling().isEmpty() ? null : context.shared(lease.scaling(), Scaling.class);
    sendBack = new AcceptanceRule(0, lease.threshold(), lease.temperature(), scaling);
    ticket = lease.from();
    startedAt = simulators.now();
  }

  @Override
  public LeaseResult run(TaskContext context) throws Simulators.GivenUp {

    try {
      do {
        if (ahead.isEmpty()) {
          drawAhead();
        }
        draws++;
        advance(runTicket(ahead.remove()));
      } while (hasRoom() && !context.isCancelled());
    } finally {
      simulators.discard();
    }
    return batch();
  }

  /** Hands the model a batch, unless which ticket comes next depends on this one's outcome. */
  private void drawAhead() {
    boolean inOrder = abc.scheduling() != Scheduling.STATIC;
    long room = Math.min(lease.to() - ticket, lease.limit() - draws);
    long count = inOrder ? Math.max(1, Math.min(room, simulators.batchSize())) : 1;
    for (long each = ticket; each < ticket + count; each++) {
      RandomStream random = Tickets.stream(abc.problem().seed(), lease.generation(), each);
      ProposalSampler.Draw draw = own.draw(random);
      boolean skipped = Arrays.binarySearch(lease.skipped(), each) >= 0;
      boolean runs = draw.inSupport() && !skipped;
      double variate =
          runs && abc.problem().comparison().noise() != null ? random.nextExponential() : 0;
      Callable<double[]> simulation =
          runs && !simulators.hasCheap(draw.model())
              ? simulators.submit(draw.model(), parametersOf(draw), random)
              : null;
      ahead.add(new Drawn(draw, random, skipped, variate, simulation));
    }
  }

  private Parameters parametersOf(ProposalSampler.Draw draw) {
    return abc.problem().space(draw.model()).named(draw.values());
  }

  private void advance(boolean accepted) {
    boolean taskWise = abc.scheduling() == Scheduling.STATIC;
    ticket = accepted && taskWise ? Tickets.nextTask(ticket) : ticket + 1;
  }

  private boolean hasRoom() {
    long carried =
        (long) (candidates.size() + reference.size()) * abc.problem().comparison().size();
    return ticket < lease.to()
        && draws < lease.limit()
        && (carried < MOST_CARRIED_VALUES || !abc.keepsStatistics())
        && simulators.now() - startedAt < lease.sliceSeconds() * 1e9;
  }

  @Override
  public LeaseResult failRunningSimulation(String cause) {
    ProposalSampler.Draw draw = requireNonNull(running);
    Screening screening = awaitingCostly;
    if (screening == null) {
      abandon(draw, ticket, cause);
    }
    advance(screening != null && abandonCostly(draw, screening, cause));
    return batch();
  }

  private boolean runTicket(Drawn drawn) throws Simulators.GivenUp {
    ProposalSampler.Draw draw = drawn.draw();
    if (!draw.inSupport() && !drawn.skipped()) {
      return false;
    }
    running = draw;
    awaitingCostly = null;
    simulations++;
    if (drawn.skipped()) {
      abandon(draw, ticket, GIVEN_UP_BEFORE);
      return false;
    }
    Callable<double[]> simulation = drawn.simulation();
    if (simulation == null) {
      return runScreened(draw, drawn.random());
    }
    double acceptanceVariate = drawn.acceptanceVariate();
    Measured measured = measure(draw, false, simulation);
    return keep(
        draw,
        measured,
        acceptanceVariate,
        null,
        sendBack.passes(measured.distance(), acceptanceVariate));
  }

  private boolean runScreened(ProposalSampler.Draw draw, RandomStream random)
      throws Simulators.GivenUp {
    long sharedSeed = random.nextLong();
    Measured cheap = measure(draw, true, RandomStream.of(sharedSeed));
    double probability = costlyProbability(cheap);
    boolean costlyRuns = random.nextDouble() < probability;
    screenedOut += costlyRuns ? 0 : 1;

    double[] statistics =
        abc.problem().comparison().isAdaptive() ? cheap.statistics() : Particle.NONE;
    Screening screening = new Screening(cheap.distance(), statistics, probability, costlyRuns);
    if (costlyRuns && Arrays.binarySearch(lease.skipped(), ~ticket) >= 0) {
      return abandonCostly(draw, screening, GIVEN_UP_BEFORE);
    }
    awaitingCostly = screening;
    Measured best = costlyRuns ? measure(draw, false, RandomStream.of(sharedSeed)) : cheap;
    boolean passes = sendBack.passes(Math.min(cheap.distance(), best.distance()), 0);
    return keep(draw, best, 0, screening, passes);
  }

  private double costlyProbability(Measured cheap) {
    Screen screen = own.screen();
    if (screen == null || cheap.statistics().length == 0) {
      return 1;
    }
    double distance =
        abc.problem().comparison().distance(cheap.statistics(), screen.target().scaling());
    return screen.target().passes(distance, 0) ? screen.afterAccept() : screen.afterReject();
  }

  private Measured measure(ProposalSampler.Draw draw, boolean cheap, RandomStream random)
      throws Simulators.GivenUp {
    return measure(
        draw, cheap, () -> simulators.simulate(draw.model(), cheap, parametersOf(draw), random));
  }

  private Measured measure(ProposalSampler.Draw draw, boolean cheap, Callable<double[]> simulation)
      throws Simulators.GivenUp {
    try {
      double[] outputs = simulation.call();
      double[] statistics = abc.problem().comparison().summarise(outputs);
      double distance =
          abc.problem().comparison().noise() == null
              ? abc.problem().comparison().distance(statistics, sendBack.scaling())
              : 0 - abc.problem().comparison().logLikelihood(outputs, parametersOf(draw));
      // The model may reuse its array, and the costly one may be the same object.
      return new Measured(distance, cheap ? statistics.clone() : statistics);
    } catch (Simulators.GivenUp | ModelUnavailableException e) {
      throw e;
    } catch (Exception | Error e) {
      fail(draw, (cheap ? "the cheap model failed: " : "") + Simulators.causeOf(e));
      return FAILED;
    }
  }

  private boolean keep(
      ProposalSampler.Draw draw,
      Measured measured,
      double acceptanceVariate,
      @Nullable Screening screening,
      boolean passes) {
    boolean isReference =
        abc.problem().comparison().isAdaptive()
            && measured.statistics().length > 0
            && Tickets.isReference(abc, ticket, ticket);
    if (!passes && !isReference) {
      return false;
    }
    Particle particle =
        new Particle(
            ticket,
            draw.model(),
            draw.values(),
            measured.distance(),
            acceptanceVariate,
            passes ? logRatios(draw) : Particle.NONE,
            abc.keepsStatistics(ticket) ? measured.statistics().clone() : Particle.NONE,
            screening,
            simulations);
    if (isReference) {
      reference.add(particle);
    }
    if (passes) {
      candidates.add(particle);
    }
    return passes;
  }

  private double[] logRatios(ProposalSampler.Draw draw) {
    double[] ratios = new double[proposals.size()];
    boolean mixes = abc.scheduling() == Scheduling.LOOK_AHEAD;
    for (int j = 0; j < ratios.length; j++) {
      boolean needed = mixes || j == ratios.length - 1;
      ratios[j] = needed ? proposals.get(j).logRatio(draw.model(), draw.values()) : Double.NaN;
    }
    return ratios;
  }

  /** The costly verdict is a rejection, and must still cancel the cheap one in the weight. */
  private boolean abandonCostly(ProposalSampler.Draw draw, Screening screening, String cause) {
    abandon(draw, ~ticket, cause);
    return keep(draw, FAILED, 0, screening, sendBack.passes(screening.cheapDistance(), 0));
  }

  private void abandon(ProposalSampler.Draw draw, long entry, String cause) {
    abandoned.add(entry);
    fail(draw, cause);
  }

  private void fail(ProposalSampler.Draw draw, String cause) {
    failures += ticket == lastFailed ? 0 : 1;
    lastFailed = ticket;
    if (firstFailure == null) {
      firstFailure = simulators.describe(cause, draw.model(), draw.values());
    }
  }

  private LeaseResult batch() {
    return new LeaseResult(
        lease.from(),
        ticket,
        draws,
        simulations,
        screenedOut,
        failures,
        firstFailure,
        abandoned.stream().mapToLong(Long::longValue).toArray(),
        candidates,
        reference,
        lease.scaling(),
        (simulators.now() - startedAt) * 1e-9);
  }
}
