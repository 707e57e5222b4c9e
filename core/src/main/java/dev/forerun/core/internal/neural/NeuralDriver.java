package dev.forerun.core.internal.neural;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.neural.NeuralProgress.Stage;
import dev.forerun.core.internal.neural.NeuralWorkload.Results;
import dev.forerun.core.internal.neural.NeuralWorkload.Tickets;
import dev.forerun.core.internal.neural.likelihood.LearnedLikelihood;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Intervals;
import dev.forerun.core.internal.posterior.MeanError;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.work.DirectPool;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.internal.work.WorkerUsage;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Runs the rounds from one thread, which waits on nothing but the pool. */
public final class NeuralDriver {
  private static final double STORE_SECONDS = 0.5;
  private static final long REUSE_STRIDE = 0x9e3779b97f4a7c15L;

  /** So many tickets in a row with no success end the run, even before its first round does. */
  private static final int HOPELESS = 1000;

  private final NeuralStudy study;
  private final Problem problem;
  private final NeuralStart start;
  private final TaskPool<Tickets, Results> pool;
  private final NeuralListener listener;
  private final TicketLog log = new TicketLog();
  private final Proposals proposals;
  private final RoundSchedule schedule;
  private final WorkerUsage usageAtStart;
  private final List<Simulation> unstored = new ArrayList<>();
  private double storedAt;
  private long abandoned;
  private long setAside;
  private @Nullable String firstFailure;
  private @Nullable PendingFit training;
  private @Nullable RoundFit answer;
  private @Nullable List<Simulation> repeats;
  private StopReason reason = StopReason.SIMULATIONS;

  private record PendingFit(FitPlan plan, CompletableFuture<RoundFit> fit, double startedAt) {}

  public NeuralDriver(
      NeuralStudy study,
      NeuralStart start,
      TaskPool<Tickets, Results> pool,
      NeuralListener listener) {
    this.study = study;
    this.start = start;
    this.pool = pool;
    this.listener = listener;
    problem = study.problem();
    usageAtStart = pool.usage();
    proposals = new Proposals(problem);
    start.simulations().forEach(log::add);
    start.rounds().forEach(proposals::add);
    start.rounds().forEach(round -> log.issueUpTo(round.plan().firstTicket()));
    schedule = new RoundSchedule(study, log, proposals, start);
    abandoned = start.totals().abandoned();
    firstFailure = start.totals().firstFailure();
  }

  /** A whole run on the caller's thread. */
  public static NeuralResult runDirectly(NeuralStudy study) {
    try (DirectPool<Tickets, Results> pool =
        new DirectPool<>(new NeuralWorkload(study.problem()))) {
      return new NeuralDriver(study, NeuralStart.FRESH, pool, NeuralListener.NONE)
          .run(Trainer.INLINE);
    }
  }

  /** Asked to stop, it returns the last closed round, which may be none. */
  public NeuralResult run(Trainer trainer) {
    // Simulations that are pooled with another run's must not share its random numbers.
    long seed = problem.seed() + REUSE_STRIDE * start.reused().size();
    try (TicketDispatch dispatch = new TicketDispatch(problem, seed, pool, log, proposals)) {
      CompletableFuture<?> moment = trainer.moment();
      while (answer == null || log.prefix() < schedule.budget()) {
        if (listener.isStopRequested()) {
          return new NeuralResult(soFar(StopReason.CANCELLED), null);
        }
        if (repeats == null && (repeats = RepeatedSimulations.of(log, start.reused())) != null) {
          RepeatedSimulations.requireNoise(problem, repeats);
        }
        if (isOutOfTime()) {
          reason = StopReason.WALL_TIME;
          schedule.cutShort();
          dispatch.close();
        } else if (reason != StopReason.WALL_TIME) {
          dispatch.handOut(schedule.limit(pool.workers()), schedule.roundSize());
        }
        List<CompletableFuture<?>> awaited = new ArrayList<>(dispatch.awaited());
        startDueFit(trainer);
        listener.progress(progress(awaited.size()));
        if (training != null) {
          awaited.add(training.fit());
        }
        if (!awaited.isEmpty()) {
          moment = moment.isDone() ? trainer.moment() : moment;
          awaited.add(moment);
          pool.awaitAny(awaited);
        }
        dispatch.collect().forEach(this::take);
        setAside = dispatch.setAside();
        if (seconds() - storedAt >= STORE_SECONDS) {
          store();
        }
        if (training != null && training.fit().isDone()) {
          close(training);
          dispatch.openRound();
        }
      }
      return judged(answer);
    } finally {
      if (training != null) {
        training.fit().cancel(true);
      }
      store();
    }
  }

  /** Not before there is enough to learn from, and never in a replay. */
  private boolean isOutOfTime() {
    return reason != StopReason.WALL_TIME
        && start.script().isEmpty()
        && seconds() >= study.wallSeconds()
        && log.prefix() >= 2 * LearnedLikelihood.LEAST_EXAMPLES
        && training == null;
  }

  private void take(Results results) {
    results.simulations().forEach(log::add);
    unstored.addAll(results.simulations());
    abandoned += results.timedOut() ? 1 : 0;
    firstFailure = firstFailure == null ? results.firstFailure() : firstFailure;
    if (log.successes() == 0
        && log.prefix() >= Math.min(HOPELESS, schedule.roundSize())
        && start.reused().isEmpty()) {
      throw new RunFailedException(
          "all of the first " + log.finished() + " simulations failed; the first: " + firstFailure);
    }
  }

  private void startDueFit(Trainer trainer) {
    FitPlan plan = training == null && answer == null ? schedule.due(pool.workers()) : null;
    if (plan != null) {
      store();
      double now = seconds();
      training =
          new PendingFit(
              plan,
              trainer.start(RoundFit.job(problem, plan, log, proposals, start.reused())),
              now);
    }
  }

  private void close(PendingFit finished) {
    RoundFit fit = Tasks.await(finished.fit());
    training = null;
    schedule.trained(seconds() - finished.startedAt());
    FitPlan plan =
        start.script().isEmpty() ? finished.plan().usedFrom(log.issued()) : finished.plan();
    // A replay of a lengthened run passes through its earlier answers.
    if (plan.last() && proposals.rounds().size() + 1 >= start.script().size()) {
      answer = fit;
    }
    FitPlan before = proposals.lastPlan();
    if (before != null
        && before.last()
        && start.script().isEmpty()
        && List.of(before.upTo(), before.draws(), before.budget())
            .equals(List.of(plan.upTo(), plan.draws(), plan.budget()))) {
      return;
    }
    store();
    Round round = new Round(plan, figures(plan, fit.draws()), fit.draws());
    proposals.add(round);
    listener.closed(round, soFar(null));
  }

  private GenerationFigures figures(FitPlan plan, Draws draws) {
    FitPlan before = proposals.lastPlan();
    int from = before == null ? 0 : before.upTo();
    int early = before == null ? 0 : Math.min(plan.upTo(), before.firstTicket()) - from;
    return new GenerationFigures(
            proposals.rounds().size() + 1,
            Double.NaN,
            0,
            draws.size(),
            WeightedSample.ess(draws.weights()),
            plan.upTo() - from,
            early / (double) Math.max(1, plan.upTo() - from),
            totals().wallSeconds(),
            plan.upTo())
        .with(Intervals.of(problem, draws));
  }

  private void store() {
    storedAt = seconds();
    if (!unstored.isEmpty()) {
      List<Simulation> batch = List.copyOf(unstored);
      unstored.clear();
      listener.simulated(batch, totals());
    }
  }

  private double seconds() {
    return pool.usage().seconds() - usageAtStart.seconds();
  }

  private Totals totals() {
    Totals before = start.totals();
    WorkerUsage usage = pool.usage();
    return new Totals(
        log.finished(),
        0,
        log.finished() - log.successes(),
        abandoned,
        firstFailure,
        before.wallSeconds() + seconds(),
        before.busySeconds() + usage.busySeconds() - usageAtStart.busySeconds(),
        before.workerSeconds() + usage.workerSeconds() - usageAtStart.workerSeconds(),
        before.setAside() + setAside);
  }

  private NeuralProgress progress(int tasks) {
    Stage stage =
        training != null
            ? training.plan().last() ? Stage.LAST_TRAINING : Stage.TRAINING
            : answer != null ? Stage.CHECKING : Stage.SIMULATING;
    int workers = pool.workers();
    return new NeuralProgress(
        proposals.rounds().size() + 1,
        stage,
        log.finished(),
        schedule.budget(),
        Math.min(workers, tasks),
        workers,
        log.meanSeconds() * (schedule.budget() - log.finished()) / Math.max(1, workers));
  }

  private List<GenerationFigures> generations() {
    return proposals.rounds().stream().map(Round::figures).toList();
  }

  private Fit soFar(@Nullable StopReason stoppedBy) {
    List<Round> rounds = proposals.rounds();
    Finding unfinished =
        Finding.critical(
                "unfinished",
                "the run was stopped before its final networks were trained and checked")
            .next("forerun resume {run}");
    return new Fit(
        problem,
        rounds.isEmpty() ? Draws.NONE : rounds.get(rounds.size() - 1).draws(),
        MeanError.INDEPENDENT,
        generations(),
        totals(),
        stoppedBy,
        List.of(unfinished));
  }

  private NeuralResult judged(RoundFit fit) {
    List<Simulation> fresh = log.between(schedule.checksFrom(), schedule.budget());
    SelfCheck check = SelfCheck.of(problem, fit, fresh);
    List<Finding> findings =
        new ArrayList<>(new NeuralFindings(problem, check, log.finished()).all());
    if (repeats != null && RepeatedSimulations.showNoNoise(repeats)) {
      findings.add(
          Finding.note(
              "likelihood-known",
              "the model is not random, so method tempering would give the exact posterior, from more simulations"));
    }
    return new NeuralResult(
        new Fit(
            problem,
            fit.draws(),
            MeanError.byGroups(fit.posterior().groups())
                .plus(new double[][] {check.agreement().errors()}),
            generations(),
            totals(),
            reason,
            findings,
            check.fresh()),
        check);
  }
}
