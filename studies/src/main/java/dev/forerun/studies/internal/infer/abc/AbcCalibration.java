package dev.forerun.studies.internal.infer.abc;

import dev.forerun.actors.internal.pool.WorkerPool;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.abc.internal.result.RankCalibration.Truth;
import dev.forerun.core.abc.internal.schedule.Status;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.studies.internal.infer.method.CalibratedMethod;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.List;

/** ABC's part in a calibration. */
record AbcCalibration(AbcStudy abc, RunContext context) implements CalibratedMethod {
  @Override
  public List<DataSet> simulate(List<Truth> truths) {
    try (WorkerPool<InferenceTask, InferenceReply> pool =
        context.engine().open(new InferenceWorkload(abc))) {
      return pool.runAll(truths.stream().map(Truth::simulation).toList(), List.of()).stream()
          .map(InferenceReply.Simulated.class::cast)
          .map(reply -> new DataSet(reply.outputs()[0], reply.firstFailure()))
          .toList();
    }
  }

  @Override
  public Fit fit(long seed, double[] data, String label) {
    AwaitedRun run =
        new AwaitedRun(context) {
          @Override
          public void progress(Snapshot snapshot) {
            Status status = snapshot.status();
            if (status != null) {
              context.progress(() -> label + status.describe());
            }
          }
        };
    return AbcFit.of(abc, run.await(Start.withData(abc, seed, data)).snapshot().history(), null);
  }
}
