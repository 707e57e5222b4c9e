package dev.forerun.studies.internal.infer.tempering;

import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.core.abc.internal.StopRules;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.internal.tempering.Tempering;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.method.CalibrationRun;
import dev.forerun.studies.internal.infer.method.InferenceMethod;
import dev.forerun.studies.internal.kind.ModelTrial;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.util.function.Predicate;

/** {@code method: tempering}. */
public record TemperingMethod(InferDefinition definition) implements InferenceMethod {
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
  public void fit(RunContext context) {
    TemperingRun.carryOn(definition.request(), context);
  }

  @Override
  public Predicate<RunContext> replayOf(StoredRun original) {
    throw new InputException(
        "timing decides nothing under method tempering, so there is no schedule to replay; run the study again with the same seed");
  }

  @Override
  public void calibrate(RunContext context) {
    try (var pool = context.engine().open(workloadOf(definition.problem()))) {
      new CalibrationRun(
              definition, context, new TemperingCalibration(definition.request(), pool, context))
          .run();
    }
  }

  @Override
  public Workload<?, ?> workload() {
    return workloadOf(definition.problem());
  }
}
