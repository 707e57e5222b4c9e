package dev.forerun.core.internal.smc.pool;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.Likelihood;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.smc.ScoreFunction;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcTask;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;

/** One task's simulations. It keeps their scores, so that a timeout loses none of them. */
final class ModelScores implements ScoreFunction {
  private static final double[] FAILED = {};

  private final SmcWorkload workload;
  private final Simulators simulators;
  private final SmcTask task;
  private final TaskContext context;
  private final ParameterSpace space;
  private final long startedAt;
  private double[] scores = new double[16];
  private int count;
  private int failures;
  private String firstFailure = "";
  private double[] running = {};

  ModelScores(SmcWorkload workload, Simulators simulators, SmcTask task, TaskContext context) {
    this.workload = workload;
    this.simulators = simulators;
    this.task = task;
    this.context = context;
    space = workload.problem().space(task.model());
    startedAt = simulators.now();
  }

  @Override
  public boolean admits(double[] point) {
    return space.constraints().isEmpty() || space.satisfies(SmcWorkload.values(space, point));
  }

  @Override
  public double[] scores(double[][] points, long[] seeds) throws Simulators.GivenUp {
    int first = count;
    while (count - first < points.length && (task.setAside() || count < task.known().length)) {
      keep(task.setAside() ? Double.NaN : task.known()[count]);
    }
    List<double[]> values = new ArrayList<>();
    List<Callable<double[]>> batch = new ArrayList<>();
    while (count - first < points.length) {
      values.clear();
      batch.clear();
      int end = (int) Math.min(points.length, (long) count - first + simulators.batchSize());
      for (int i = count - first; i < end; i++) {
        values.add(SmcWorkload.values(space, points[i]));
        batch.add(
            simulators.submit(
                task.model(), space.named(values.get(batch.size())), RandomStream.of(seeds[i])));
      }
      for (int i = 0; i < batch.size(); i++) {
        call(batch.get(i), values.get(i));
      }
    }
    return Arrays.copyOfRange(scores, first, count);
  }

  /** Empty where the simulation failed. */
  double[] outputs(double[] point, long seed) throws Simulators.GivenUp {
    if (task.setAside() || (count < task.known().length && Double.isNaN(task.known()[count]))) {
      keep(Double.NaN);
      return FAILED;
    }
    double[] values = SmcWorkload.values(space, point);
    return call(simulators.submit(task.model(), space.named(values), RandomStream.of(seed)), values)
        .clone();
  }

  /**
   * Each datum's deviance residual r and then each one's remainder s, such that the log likelihood
   * is minus the sum of r^2 / 2 + s. Empty where the likelihood is zero or unknown.
   */
  double[] residuals(double[] point, long seed) throws Simulators.GivenUp {
    double[] outputs = admits(point) ? outputs(point, seed) : FAILED;
    if (outputs.length == 0 || !Double.isFinite(scores[count - 1])) {
      return FAILED;
    }
    Comparison comparison = workload.problem().comparison();
    Likelihood noise = requireNonNull(comparison.noise());
    Parameters parameters = space.named(running);
    double[] terms = new double[2 * comparison.size()];
    for (int i = 0; i < comparison.size(); i++) {
      int place = comparison.comparedIndices()[i];
      double observed = comparison.observed()[i];
      double output = outputs[place];
      double actual = noise.logDensity(place, observed, outputs, parameters);
      outputs[place] = observed;
      double deviance = 2 * (perfect(noise, place, outputs, parameters) - actual);
      outputs[place] = output;
      terms[i] =
          deviance > 0 && Double.isFinite(deviance)
              ? Math.copySign(Math.sqrt(deviance), output - observed)
              : 0;
      terms[comparison.size() + i] = -actual - terms[i] * terms[i] / 2;
    }
    return terms;
  }

  /** A width that is proportional to the output may be refused at a datum of 0. */
  private static double perfect(
      Likelihood noise, int place, double[] outputs, Parameters parameters) {
    try {
      return noise.logDensity(place, outputs[place], outputs, parameters);
    } catch (InputException | RunFailedException noDensity) {
      return Double.NaN;
    }
  }

  private double[] call(Callable<double[]> simulation, double[] values) throws Simulators.GivenUp {
    if (context.isCancelled()) {
      simulators.discard();
      throw new CancellationException("the task is no longer wanted");
    }
    running = values;
    try {
      double[] outputs = simulation.call();
      workload.problem().comparison().checkOutputs(outputs);
      keep(workload.scoring().of(outputs, space.named(values)));
      return outputs;
    } catch (Simulators.GivenUp | ModelUnavailableException | WrongOutputException e) {
      throw e;
    } catch (Exception | Error e) {
      blame(Simulators.causeOf(e));
      return FAILED;
    }
  }

  private void blame(String cause) {
    if (firstFailure.isEmpty()) {
      firstFailure = simulators.describe(cause, task.model(), running);
    }
    keep(Double.NaN);
  }

  private void keep(double score) {
    if (count == scores.length) {
      scores = Arrays.copyOf(scores, 2 * count);
    }
    scores[count++] = score;
    failures += Double.isNaN(score) ? 1 : 0;
  }

  SmcReply.Spent spent() {
    return new SmcReply.Spent(
        count,
        failures,
        task.setAside() ? count : 0,
        firstFailure,
        (simulators.now() - startedAt) * 1e-9);
  }

  /** The next try counts these simulations, when it takes their scores as known. */
  SmcReply overdue() {
    blame(simulators.timeoutCause());
    return new SmcReply(
        new double[0][],
        Arrays.copyOf(scores, count),
        new double[0][],
        new SmcReply.Spent(0, 0, 1, firstFailure, spent().seconds()),
        true);
  }
}
