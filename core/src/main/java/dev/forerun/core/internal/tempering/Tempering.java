package dev.forerun.core.internal.tempering;

import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Intervals;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.ChainLength;
import dev.forerun.core.internal.smc.LikelihoodPowers;
import dev.forerun.core.internal.smc.Mixing;
import dev.forerun.core.internal.smc.Particles;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcTask;
import dev.forerun.core.internal.smc.Sweeps;
import dev.forerun.core.internal.smc.pool.PoolWorkers;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.WorkerUsage;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Drives {@code method: tempering} from one thread. All the models of a choice go through the same
 * temperatures. What it asks of the pool depends on the seed alone, so running it again over a
 * journal of replies resumes it.
 */
public final class Tempering {
  /** What a run tells its host, on the driver's thread. */
  public interface Observer {
    default void closed(TemperedFit soFar) {}

    /** What earlier starts of this run spent, of which only the times are added. */
    default Totals earlier() {
      return Totals.NONE;
    }

    /** The limit on simulations that a generation was planned under, if it has closed before. */
    default OptionalLong earlierLimit(int generation) {
      return OptionalLong.empty();
    }
  }

  private final InferenceRequest request;
  private final Problem problem;
  private final TaskPool<SmcTask, SmcReply> pool;
  private final CompletableFuture<StopReason> stop;
  private final PoolWorkers workers;
  private final List<ModelPath> paths = new ArrayList<>();
  private final List<GenerationFigures> generations = new ArrayList<>();
  private final List<Mixing> steps = new ArrayList<>();
  private List<ModelOutcome> closed = List.of();
  private Draws draws = Draws.NONE;
  private Totals earlier = Totals.NONE;
  private long limit;
  private volatile TemperingProgress.Stage stage =
      new TemperingProgress.Stage(0, Double.POSITIVE_INFINITY, "sampling the prior", 0, Double.NaN);

  /** Completing {@code stop} ends the run soon, with its last closed generation. */
  public Tempering(
      InferenceRequest request,
      TaskPool<SmcTask, SmcReply> pool,
      CompletableFuture<StopReason> stop) {
    this.request = request;
    this.pool = pool;
    this.stop = stop;
    problem = request.problem();
    workers = new PoolWorkers(pool, stop);
  }

  /** For a request whose data are not those that the pool's workload has. */
  public Tempering sendingData() {
    workers.send(problem.comparison().observedOutputs());
    return this;
  }

  /** Refuses settings under which not even one step could be made. */
  public static void check(InferenceRequest request) {
    int chains = request.populationOr(0);
    if (chains > 0 && chains < 4 * Particles.GROUPS) {
      throw new InputException(
          "tempering needs a population of at least "
              + 4 * Particles.GROUPS
              + " chains; raise it, or leave it out");
    }
    int models = request.problem().models().size();
    long least = 0;
    for (ModelSpec model : request.problem().models()) {
      least =
          Math.max(
              least,
              SimulationBudget.of(SmcWorkload.dimension(model.space()), 0, 1, 0, 0, chains).least()
                  * models);
    }
    if (request.stop().simulations() < least) {
      throw new InputException(
          "tempering needs %s simulations for its first step here, and tens of times more to finish; raise stop.simulations, or use method neural"
              .formatted(Numbers.count(least)));
    }
  }

  /** Any thread may ask. */
  public InferenceProgress progress() {
    return new TemperingProgress(
        stage,
        workers.spent().simulations(),
        Math.min(workers.waiting(), pool.workers()),
        pool.workers());
  }

  public TemperedFit run(Observer observer) {
    earlier = observer.earlier();
    StopReason reason;
    try (workers) {
      reason = temper(observer);
    } catch (CancellationException stopped) {
      reason = stop.getNow(StopReason.CANCELLED);
    }
    return fit(reason);
  }

  private StopReason temper(Observer observer) {
    open(observer);
    for (int model = 0; model < problem.models().size(); model++) {
      Sweeps sweeps =
          new Sweeps(workers, model, SmcWorkload.dimension(problem.space(model)), problem.seed());
      ModelPath.start(model, problem.space(model), sweeps, budget(sweeps, model))
          .ifPresent(paths::add);
    }
    requireLikelihood();
    double power = 0;
    while (power < 1) {
      if (!paths.stream().allMatch(path -> budget(path).affordsStep())) {
        return StopReason.SIMULATIONS;
      }
      double next =
          paths.stream()
              .mapToDouble(path -> LikelihoodPowers.next(path.particles(), 1).power())
              .min()
              .orElseThrow();
      List<ChainLength> efforts =
          paths.stream().map(path -> budget(path).step(next, path.mixing())).toList();
      enter(1 / next, "moving chains", efforts.stream().mapToInt(ChainLength::chains).sum());
      for (int i = 0; i < paths.size(); i++) {
        paths.get(i).advance(next, efforts.get(i));
      }
      power = next;
      close(power, observer);
      open(observer);
    }
    for (int i = 0; i < paths.size(); i++) {
      ModelPath path = paths.get(i);
      int done = i;
      path.finish(
          () -> budget(path.sweeps(), done + problem.models().size() - paths.size()),
          doing -> enter(1, doing, path.mixing().chains()));
    }
    close(1, observer);
    return StopReason.TEMPERATURE;
  }

  private void requireLikelihood() {
    SmcReply.Spent spent = workers.spent();
    if (paths.isEmpty()) {
      throw new RunFailedException(
          spent.failures() == spent.simulations()
              ? "the model failed %s times in a row, the first time with: %s"
                  .formatted(spent.failures(), spent.firstFailure())
              : "the likelihood is zero at all of %s draws from the prior; check that the noise model can give the data, and narrow the priors"
                  .formatted(Numbers.count(spent.simulations())));
    }
  }

  private SimulationBudget budget(ModelPath path) {
    return budget(path.sweeps(), problem.models().size() - paths.size());
  }

  /** What is left is shared among the models that have not had their turn. */
  private SimulationBudget budget(Sweeps sweeps, int served) {
    int models = problem.models().size();
    return SimulationBudget.of(
        sweeps.dimension(),
        limit,
        models,
        sweeps.spent().simulations(),
        Math.max(0, limit - workers.spent().simulations()) / (models - served),
        request.populationOr(0));
  }

  private void open(Observer observer) {
    limit = observer.earlierLimit(generations.size() + 1).orElse(request.stop().simulations());
    workers.nextStep();
  }

  private void enter(double temperature, String doing, int chains) {
    double acceptance = steps.isEmpty() ? Double.NaN : steps.get(steps.size() - 1).acceptance();
    stage =
        new TemperingProgress.Stage(generations.size() + 1, temperature, doing, chains, acceptance);
  }

  private void close(double power, Observer observer) {
    closed = paths.stream().map(ModelPath::outcome).toList();
    draws = TemperedFit.draws(problem, closed);
    double[] shares = TemperedFit.probabilities(problem, closed);
    double ess =
        1
            / IntStream.range(0, shares.length)
                .mapToDouble(m -> shares[m] * shares[m] / closed.get(m).ess())
                .sum();
    long spent = workers.spent().simulations();
    long before = generations.isEmpty() ? 0 : generations.get(generations.size() - 1).budgetSpent();
    generations.add(
        new GenerationFigures(
                generations.size() + 1,
                Double.NaN,
                1 / power,
                draws.size(),
                ess,
                spent - before,
                0,
                earlier.wallSeconds() + pool.usage().seconds(),
                spent)
            .with(Intervals.of(problem, draws)));
    steps.add(
        Collections.max(closed, Comparator.comparingDouble(m -> m.mixing().correlation()))
            .mixing());
    observer.closed(fit(null));
  }

  private TemperedFit fit(@Nullable StopReason reason) {
    SmcReply.Spent spent = workers.spent();
    WorkerUsage usage = pool.usage();
    Totals totals =
        new Totals(
            spent.simulations(),
            0,
            spent.failures(),
            spent.abandoned(),
            spent.firstFailure().isEmpty() ? null : spent.firstFailure(),
            earlier.wallSeconds() + usage.seconds(),
            earlier.busySeconds() + usage.busySeconds(),
            earlier.workerSeconds() + usage.workerSeconds(),
            workers.setAside());
    List<Finding> findings =
        reason == null || closed.isEmpty()
            ? List.of()
            : TemperingFindings.of(
                problem,
                closed,
                generations.get(generations.size() - 1).temperature(),
                reason,
                spent.simulations());
    return new TemperedFit(
        new Fit(
            problem,
            draws,
            TemperedFit.meanError(closed),
            List.copyOf(generations),
            totals,
            reason,
            findings),
        closed,
        List.copyOf(steps));
  }
}
