package dev.forerun.studies.internal.infer.neural;

import dev.forerun.actors.internal.infer.TrainingThreads;
import dev.forerun.core.abc.internal.result.RankCalibration.Truth;
import dev.forerun.core.internal.neural.NeuralDriver;
import dev.forerun.core.internal.neural.NeuralListener;
import dev.forerun.core.internal.neural.NeuralProgress;
import dev.forerun.core.internal.neural.NeuralStart;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.neural.NeuralWorkload.Results;
import dev.forerun.core.internal.neural.NeuralWorkload.Tickets;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.model.RandomStream;
import dev.forerun.studies.internal.infer.method.CalibratedMethod;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.List;
import java.util.stream.IntStream;

/** The neural method's part in a calibration. Each fit has simulations of its own. */
record NeuralCalibration(NeuralStudy study, TaskPool<Tickets, Results> pool, RunContext context)
    implements CalibratedMethod {
  /** No fit has this ticket. */
  private static final int DATA_TICKET = -1;

  @Override
  public List<DataSet> simulate(List<Truth> truths) {
    List<Results> results =
        pool.runAll(
            truths.stream()
                .map(
                    truth ->
                        new Tickets(truth.seed(), DATA_TICKET, new double[][] {truth.values()}))
                .toList(),
            List.of());
    return IntStream.range(0, truths.size())
        .mapToObj(i -> measured(truths.get(i), results.get(i)))
        .toList();
  }

  private DataSet measured(Truth truth, Results results) {
    Problem problem = study.problem();
    double[] outputs = results.simulations().get(0).outputs();
    if (results.firstFailure() != null) {
      return new DataSet(outputs, results.firstFailure());
    }
    RandomStream random = RandomStream.of(truth.seed(), DATA_TICKET, 0);
    return new DataSet(
        problem.comparison().measure(outputs, problem.space(0).named(truth.values()), random),
        null);
  }

  @Override
  public Fit fit(long seed, double[] data, String label) {
    context.onStop(() -> {});
    NeuralListener listener =
        new NeuralListener() {
          @Override
          public void progress(NeuralProgress progress) {
            context.progress(() -> label + progress);
          }

          @Override
          public boolean isStopRequested() {
            return context.isStopRequested();
          }
        };
    try (TrainingThreads threads = new TrainingThreads()) {
      return new NeuralDriver(study.withData(seed, data), NeuralStart.FRESH, pool, listener)
          .run(threads)
          .fit();
    }
  }
}
