package dev.forerun.studies.internal.infer;

import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.infer.abc.AbcCalibration;
import dev.forerun.studies.internal.infer.abc.AbcRun;
import dev.forerun.studies.internal.infer.calibration.CalibrationRun;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** {@code method: abc}. */
record AbcMethod(InferDefinition definition) implements PreparedStudy {
  /** From here on, the cost of ABC under a noise model doubles with each further parameter. */
  private static final int MANY_PARAMETERS = 5;

  @Override
  public void check(Terminal terminal) {
    new InferCheck(definition.abc(), terminal).run();
  }

  /** Goes on from whatever the directory already holds. */
  @Override
  public void run(RunContext context) {
    if (definition.calibrationRuns() > 0) {
      new CalibrationRun(definition, context, new AbcCalibration(definition.abc(), context)).run();
    } else {
      int parameters = definition.problem().mostParameters();
      if (definition.problem().comparison().noise() != null && parameters >= MANY_PARAMETERS) {
        context.note(
            "With a noise model and %s parameters, 'method: tempering' reaches the same posterior in far fewer simulations than abc."
                .formatted(parameters));
      }
      AbcRun.carryOn(definition, context);
    }
  }

  @Override
  public void resume(RunContext context) {
    Path directory = context.directory().path();
    if (StoredRun.existsIn(directory)) {
      try (StoredRun stored = StoredRun.open(directory)) {
        stored.requireSameFiles(FileHashes.of(context.study().file()));
        requireSameLevels(definition.abc(), stored.generations());
      }
    }
    context.directory().recordOverrides(context.study().file().source().overrides());
    run(context);
  }

  private static void requireSameLevels(AbcStudy abc, List<GenerationFigures> closed) {
    double[] listed = abc.settings().thresholds();
    double[] used =
        closed.stream()
            .filter(figures -> figures.number() > 0)
            .mapToDouble(
                figures -> figures.temperature() > 0 ? figures.temperature() : figures.threshold())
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
  public Optional<Workload<?, ?>> workload() {
    return Optional.of(new InferenceWorkload(definition.abc()));
  }
}
