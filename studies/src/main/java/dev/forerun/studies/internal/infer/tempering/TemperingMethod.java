package dev.forerun.studies.internal.infer.tempering;

import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.core.abc.internal.StopRules;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.internal.tempering.Tempering;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.studies.internal.infer.calibration.CalibrationRun;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.kind.ModelTrial;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.nio.file.Path;
import java.util.Optional;

/** {@code method: tempering}. */
public record TemperingMethod(InferDefinition definition) implements PreparedStudy {
  public TemperingMethod {
    Tempering.check(definition.request());
  }

  static SmcWorkload workloadOf(Problem problem) {
    return SmcWorkload.ofLikelihood(problem, System::nanoTime);
  }

  @Override
  public void check(Terminal terminal) {
    Problem problem = definition.problem();
    ModelTrial.print(
        workloadOf(problem), terminal, score -> "a log likelihood of " + Numbers.plain(score));
    StopRules stop = definition.request().stop();
    terminal
        .out()
        .printf(
            "A run would fit %s to %s observed values by tempering, and choose its own temperatures and chain lengths.%n",
            String.join(", ", problem.parameterNames()), problem.comparison().size());
    terminal
        .out()
        .println(
            "It stops at temperature 1"
                + (stop.simulations() < Long.MAX_VALUE
                    ? ", or after " + stop.simulations() + " simulations"
                    : "")
                + (Double.isFinite(stop.wallSeconds())
                    ? ", or after " + Numbers.duration(stop.wallSeconds())
                    : "")
                + ".");
  }

  @Override
  public void run(RunContext context) {
    if (definition.calibrationRuns() == 0) {
      TemperingRun.carryOn(definition.request(), context);
      return;
    }
    try (var pool = context.engine().open(workloadOf(definition.problem()))) {
      new CalibrationRun(
              definition, context, new TemperingCalibration(definition.request(), pool, context))
          .run();
    }
  }

  @Override
  public void resume(RunContext context) {
    Path directory = context.directory().path();
    if (StoredRun.existsIn(directory)) {
      try (StoredRun stored = StoredRun.open(directory)) {
        stored.requireSameFiles(FileHashes.of(context.study().file()));
      }
    }
    context.directory().recordOverrides(context.study().file().source().overrides());
    run(context);
  }

  @Override
  public Optional<Workload<?, ?>> workload() {
    return Optional.of(workloadOf(definition.problem()));
  }
}
