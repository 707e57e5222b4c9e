package dev.forerun.studies.internal.infer.abc;

import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.method.CalibrationRun;
import dev.forerun.studies.internal.infer.method.InferenceMethod;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** {@code method: abc}. */
public record AbcMethod(InferDefinition definition) implements InferenceMethod {
  /** From here on, the cost of ABC under a noise model doubles with each further parameter. */
  private static final int MANY_PARAMETERS = 5;

  @Override
  public void check(Terminal terminal) {
    new AbcCheck(definition.abc(), terminal).run();
  }

  @Override
  public void fit(RunContext context) {
    int parameters = definition.problem().mostParameters();
    if (definition.problem().comparison().noise() != null && parameters >= MANY_PARAMETERS) {
      context.note(
          "With a noise model and %s parameters, 'method: tempering' reaches the same posterior in far fewer simulations than abc."
              .formatted(parameters));
    }
    AbcRun.carryOn(definition, context);
  }

  @Override
  public void calibrate(RunContext context) {
    new CalibrationRun(definition, context, new AbcCalibration(definition.abc(), context)).run();
  }

  @Override
  public Predicate<RunContext> replayOf(StoredRun original) {
    Generation expected = original.finishedHistory(definition.abc()).lastGeneration();
    Map<Integer, Start.Script> script = new HashMap<>(original.script());
    // The original may still be running.
    script.keySet().removeIf(number -> number > expected.number());
    AbcStudy asBegun = definition.abc().with(original.kernelScale());
    return context -> {
      AbcHistory replayed = AbcRun.replay(asBegun, context, script);
      return replayed.hasPosterior() && replayed.lastGeneration().hasSameParticles(expected);
    };
  }

  @Override
  public void requireResumable(StoredRun stored) {
    double[] listed = definition.abc().settings().thresholds();
    double[] used =
        stored.generations().stream()
            .filter(figures -> figures.number() > 0)
            .mapToDouble(GenerationCharts::level)
            .toArray();
    if (listed.length > 0
        && !Arrays.equals(used, Arrays.copyOf(listed, Math.min(listed.length, used.length)))) {
      throw new InputException(
          "the list must begin with the values of the generations that have closed, "
              + Arrays.toString(used)
              + "; add the new ones after those");
    }
  }

  @Override
  public Workload<?, ?> workload() {
    return new InferenceWorkload(definition.abc());
  }
}
