package dev.forerun.cli.internal.infer;

import dev.forerun.adapters.internal.infer.InferDefinition;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.cli.internal.Console;
import dev.forerun.cli.internal.LoadedStudy;
import dev.forerun.cli.internal.PreparedStudy;
import dev.forerun.cli.internal.RunContext;
import dev.forerun.core.abc.internal.InferenceWorkload;
import dev.forerun.core.abc.internal.Problem;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.samples.infer.BuiltinModels;
import java.util.Optional;
import java.util.function.Consumer;

/** A validated {@code infer} study. */
final class PreparedInference implements PreparedStudy {
  final InferDefinition definition;

  /** On a worker node there is no run log, and what models print goes to standard error. */
  private volatile Consumer<String> modelLog = System.err::println;

  PreparedInference(StudyFile study, long seed) {
    definition =
        InferDefinition.read(
            study, seed, BuiltinModels.all(), line -> modelLog.accept("model: " + line));
  }

  /** The study, if it is an inference; otherwise an error that ends with {@code otherwise}. */
  static PreparedInference of(LoadedStudy study, String otherwise) {
    if (study.prepared() instanceof PreparedInference inference) {
      return inference;
    }
    throw new InputException("this is a " + study.kind().name() + " study, and " + otherwise);
  }

  Problem problem() {
    return definition.problem();
  }

  /** Ties the study to a run, for its log and its warnings. */
  void attach(RunContext context) {
    modelLog = context::log;
    definition.warnings().forEach(context::warn);
  }

  @Override
  public void check(Console console) {
    modelLog = console::note;
    definition.warnings().forEach(console::warn);
    new InferCheck(problem(), console).run();
  }

  /** Goes on from whatever the directory already holds. */
  @Override
  public void run(RunContext context) {
    attach(context);
    if (definition.calibrationRuns() > 0) {
      new CalibrationRun(definition, context).run();
    } else {
      InferRun.carryOn(definition, context);
    }
  }

  @Override
  public Optional<Workload<?, ?>> workload() {
    return Optional.of(new InferenceWorkload(problem()));
  }
}
