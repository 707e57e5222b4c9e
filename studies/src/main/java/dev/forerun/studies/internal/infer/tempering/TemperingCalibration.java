package dev.forerun.studies.internal.infer.tempering;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.abc.internal.result.RankCalibration.Truth;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcTask;
import dev.forerun.core.internal.tempering.Tempering;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.studies.internal.infer.method.CalibratedMethod;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Tempering's part in a calibration. Each fit's data travel with its tasks. */
record TemperingCalibration(
    InferenceRequest request, TaskPool<SmcTask, SmcReply> pool, RunContext context)
    implements CalibratedMethod {
  /** No fit has this sweep. */
  private static final int DATA_SWEEP = -3;

  @Override
  public List<DataSet> simulate(List<Truth> truths) {
    List<SmcReply> replies = pool.runAll(truths.stream().map(this::simulation).toList(), List.of());
    return IntStream.range(0, truths.size())
        .mapToObj(i -> measured(truths.get(i), replies.get(i)))
        .toList();
  }

  private SmcTask simulation(Truth truth) {
    double[][] points = {request.problem().space(truth.model()).toNormal(truth.values())};
    return SmcTask.of(truth.model(), truth.seed(), DATA_SWEEP, 0, "", new SmcTask.Simulate(points));
  }

  private DataSet measured(Truth truth, SmcReply reply) {
    if (!reply.spent().firstFailure().isEmpty()) {
      return new DataSet(new double[0], reply.spent().firstFailure());
    }
    Problem problem = request.problem();
    Parameters parameters = problem.space(truth.model()).named(truth.values());
    return new DataSet(
        problem
            .comparison()
            .measure(reply.rows()[0], parameters, RandomStream.of(truth.seed(), DATA_SWEEP, 1)),
        null);
  }

  @Override
  public Fit fit(long seed, double[] data, String label) {
    CompletableFuture<StopReason> stop = context.stopAfter(request.stop().wallSeconds());

    Tempering tempering = new Tempering(request.withData(seed, data), pool, stop).sendingData();
    context.progress(() -> label + tempering.progress());
    return tempering.run(new Tempering.Observer() {}).fit();
  }
}
