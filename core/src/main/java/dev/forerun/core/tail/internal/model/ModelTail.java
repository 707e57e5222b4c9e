package dev.forerun.core.tail.internal.model;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.smc.Particles;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcTask;
import dev.forerun.core.internal.smc.Sweeps;
import dev.forerun.core.internal.smc.pool.PoolWorkers;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Drives a study of a model's tail from one thread. What it asks of the pool depends on the seed
 * alone.
 */
public final class ModelTail {
  private static final double LEVELS_SHARE = 0.35;
  private static final double MOST_LEVELS_SHARE = 0.6;
  private static final double SEARCH_SHARE = 0.07;

  /** An event likelier than this needs no search: the first draws have found all of it. */
  private static final double COMMON = 0.02;

  private static final double PILOT_SHARE = 0.12;
  private static final int MOST_AIMS = 8;
  private static final int REPEATS = 8;

  /** With fewer effective hits in a pilot, importance sampling would do worse than more levels. */
  private static final double HOPELESS = 4;

  private final TailQuestion question;
  private final PoolWorkers workers;
  private final Sweeps sweeps;
  private final double[] levels;
  private SubsetSimulation ladder;
  private @Nullable WeightedDraws draws;
  private boolean random;
  private volatile String stage = "sampling the inputs";

  /** Completing {@code stop} ends the run soon, with what it has. */
  public ModelTail(
      TailQuestion question, TaskPool<SmcTask, SmcReply> pool, CompletableFuture<?> stop) {
    this.question = question;
    workers = new PoolWorkers(pool, stop);
    sweeps = new Sweeps(workers, 0, question.inputs().size(), question.problem().seed());
    levels = question.levels();
    ladder = new SubsetSimulation(sweeps);
  }

  /** One line. Any thread may ask. */
  public String progress() {
    return "%s, %s of %s simulations"
        .formatted(
            stage,
            Numbers.count(workers.spent().simulations()),
            Numbers.count(question.simulations()));
  }

  /** Throws a {@code CancellationException} if stopped before the inputs had been sampled. */
  public ModelTailResult run() {
    boolean complete = true;
    try (workers) {
      sample();
    } catch (CancellationException stopped) {
      if (ladder.rungs().isEmpty()) {
        throw stopped;
      }
      complete = false;
    }
    return new TailAnswers(question, ladder, draws, random).result(workers.spent(), complete);
  }

  private void sample() {
    long budget = question.simulations();
    climb(ladder, (long) (LEVELS_SHARE * budget), (long) (MOST_LEVELS_SHARE * budget));
    SmcReply.Spent spent = workers.spent();
    if (spent.failures() == spent.simulations()) {
      throw new RunFailedException(
          "the model failed %s times in a row, the first time with: %s"
              .formatted(spent.failures(), spent.firstFailure()));
    }
    enter("looking for other regions");
    random = isRandom();
    ImportancePlan plan = new ImportancePlan(sweeps.dimension(), ladder);
    double[] aims = aims();
    locate(plan, aims);
    plan.aimAt(WeightedDraws.even(ladder.rungs().get(0).particles()).in(Double::isNaN));
    sampleByImportance(plan, aims);
  }

  /** Gives the plan every place where an event is found, by the levels, its slope or a search. */
  private void locate(ImportancePlan plan, double[] aims) {
    long share = (long) (SEARCH_SHARE * question.simulations());
    HiddenRegionSearch search = new HiddenRegionSearch(sweeps, ladder, share / 2);
    long end = sweeps.spent().simulations() + 3 * share / 2;
    boolean sunk = false;
    for (int a = aims.length - 1; a >= 0; a--) {
      SubsetSimulation.Rung rung = ladder.below(aims[a]);
      double[][] reaching = rung.reaching(aims[a]);
      double[][] points = reaching.length >= 10 ? reaching : rung.reaching(rung.level());
      if (points.length == 0) {
        continue;
      }
      Mixture fitted = ImportancePlan.fit(points, rung.particles().efficiency());
      plan.aimAt(fitted);
      if (ladder.chance(aims[a]).filter(chance -> chance.probability() > COMMON).isPresent()) {
        continue;
      }
      DesignPoints design = new DesignPoints(sweeps, aims[a]);
      if (!random) {
        List<double[]> hits =
            Stream.concat(Arrays.stream(reaching), search.hits(aims[a]).stream()).toList();
        design.search(hits, (end - sweeps.spent().simulations()) / Math.min(2, a + 1));
        design.mixture().ifPresent(plan::include);
      }
      Predicate<double[]> known =
          point ->
              design.covers(point)
                  || (reaching.length > 0 && HiddenRegionSearch.isNear(fitted, point));
      Optional<Particles> found = sunk ? Optional.empty() : search.sink(aims[a], known, share);
      found.ifPresent(
          particles -> plan.aimAt(ImportancePlan.fit(particles.points(), particles.efficiency())));
      sunk |= found.isPresent();
    }
    // Where noise decides, the best proposal lies well below the event.
    for (int i = 0; isNoisy() && i < ladder.rungs().size(); i++) {
      List<Mixture> lower = ladder.rungs().get(i).mixtures();
      plan.include(lower.isEmpty() ? plan.prior() : lower.get(0));
    }
  }

  private boolean isNoisy() {
    return random && !ladder.top().mixed();
  }

  private void climb(SubsetSimulation which, long planned, long most) {
    which.climb(
        levels[levels.length - 1], planned, most, () -> enter("level " + which.rungs().size()));
  }

  private void sampleByImportance(ImportancePlan plan, double[] aims) {
    long pilotSize = (long) (PILOT_SHARE * left());
    enter("fitting the proposal");
    WeightedDraws first = draw(plan, pilotSize);
    Arrays.stream(aims).forEach(aim -> plan.aimAt(first, aim));
    double goal = levels[levels.length - 1];
    List<DoublePredicate> events = new ArrayList<>();
    Arrays.stream(aims).forEach(aim -> events.add(score -> score >= aim));
    if (first.chance(Double::isNaN).probability()
        > 0.01 * ladder.chance(goal).map(ProbabilityEstimate::probability).orElse(0.0)) {
      plan.aimAt(first.in(Double::isNaN));
      events.add(score -> !(score < goal));
    }
    WeightedDraws second = draw(plan, pilotSize);
    boolean hopeless =
        Stream.of(first, second)
            .allMatch(pilot -> pilot.chance(score -> score >= goal).effectiveHits() < HOPELESS);
    if (hopeless
        && !random
        && ladder.end() == SubsetSimulation.End.REACHED
        && ladder.top().mixed()
        && pilotSize >= 500) {
      draws = first.and(second);
      SubsetSimulation longer = new SubsetSimulation(sweeps);
      climb(longer, (long) (0.9 * left()), left());
      ladder = longer.end() == SubsetSimulation.End.REACHED ? longer : ladder;
      return;
    }
    plan.tune(second, events);
    enter("importance sampling");
    WeightedDraws last = draw(plan, left());
    // Where the model's own noise decides, no proposal is much better than another.
    draws = isNoisy() ? first.and(second).and(last) : last;
  }

  /**
   * The thresholds that get parts of their own: the first above each level, and the last of all.
   */
  private double[] aims() {
    double[] firsts =
        IntStream.range(0, levels.length)
            .filter(
                i ->
                    i == 0
                        || i == levels.length - 1
                        || ladder.below(levels[i]).level() > levels[i - 1])
            .mapToDouble(i -> levels[i])
            .toArray();
    int count = Math.min(MOST_AIMS, firsts.length);
    return IntStream.range(0, count)
        .mapToDouble(i -> firsts[count == 1 ? 0 : i * (firsts.length - 1) / (count - 1)])
        .toArray();
  }

  /** Whether the same inputs give another output. */
  private boolean isRandom() {
    Particles top = ladder.top().particles();
    int[] chosen =
        IntStream.range(0, REPEATS)
            .map(i -> i == 0 ? top.best() : (int) ((long) i * top.size() / REPEATS))
            .toArray();
    double[] again =
        sweeps.score(Arrays.stream(chosen).mapToObj(i -> top.points()[i]).toArray(double[][]::new));
    return IntStream.range(0, REPEATS)
        .anyMatch(i -> Double.compare(again[i], top.scores()[chosen[i]]) != 0);
  }

  private WeightedDraws draw(ImportancePlan plan, long count) {
    return WeightedDraws.of(sweeps, plan.proposal(), count, question.inputs().logShare());
  }

  private long left() {
    return question.simulations() - sweeps.spent().simulations();
  }

  private void enter(String doing) {
    stage = doing;
    workers.nextStep();
  }
}
