package dev.forerun.core.internal.smc.pool;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.SimulationRunner;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.smc.MoveKernel;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcTask;
import dev.forerun.core.internal.smc.TaskRun;
import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a sampler's tasks with a problem's models. The clock is in nanoseconds. */
public record SmcWorkload(Problem problem, Scoring scoring, LongSupplier clock)
    implements Workload<SmcTask, SmcReply> {
  /** Turns a simulation's checked outputs into its score. */
  @FunctionalInterface
  public interface Scoring {
    double of(double[] outputs, Parameters parameters);
  }

  public static SmcWorkload ofLikelihood(Problem problem, LongSupplier clock) {
    return new SmcWorkload(problem, problem.comparison()::logLikelihood, clock);
  }

  /** A model with no parameter gets one idle coordinate, so that it is no special case. */
  public static int dimension(ParameterSpace space) {
    return Math.max(1, space.size());
  }

  public static double[] values(ParameterSpace space, double[] point) {
    return space.size() == 0 ? new double[0] : space.fromNormal(point);
  }

  @Override
  public Class<SmcTask> taskType() {
    return SmcTask.class;
  }

  @Override
  public Class<SmcReply> resultType() {
    return SmcReply.class;
  }

  @Override
  public Class<?> sharedType() {
    return MoveKernel.class;
  }

  @Override
  public TaskRunner<SmcTask, SmcReply> openRunner() throws Exception {
    return new SimulationRunner<>(Simulators.open(problem, clock)) {
      private volatile @Nullable ModelScores running;

      @Override
      public SmcReply run(SmcTask task, TaskContext context) throws Exception {
        SmcWorkload scored =
            task.data().length == 0
                ? SmcWorkload.this
                : ofLikelihood(problem.withData(task.seed(), task.data()), clock);
        ModelScores scores = new ModelScores(scored, simulators, task, context);
        running = scores;
        return reply(task, context, scores).costing(scores.spent());
      }

      @Override
      protected SmcReply timedOut() {
        return requireNonNull(running).overdue();
      }
    };
  }

  private SmcReply reply(SmcTask task, TaskContext context, ModelScores scores) throws Exception {
    if (task.work() instanceof SmcTask.Simulate simulate) {
      double[][] rows = new double[simulate.points().length][];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = scores.outputs(simulate.points()[i], task.random(i).nextLong());
      }
      return new SmcReply(new double[0][], new double[0], rows, SmcReply.Spent.NOTHING, false);
    }
    if (task.work() instanceof SmcTask.Climb climb) {
      List<SmcReply> peaks = new ArrayList<>();
      for (int i = 0; i < climb.points().length; i++) {
        long seed = task.random(i).nextLong();
        peaks.add(
            new PeakClimb(point -> scores.residuals(point, seed), climb).from(climb.points()[i]));
      }
      return SmcReply.joined(peaks);
    }
    return TaskRun.of(
        task,
        task.kernel().isEmpty() ? null : context.shared(task.kernel(), MoveKernel.class),
        scores);
  }
}
