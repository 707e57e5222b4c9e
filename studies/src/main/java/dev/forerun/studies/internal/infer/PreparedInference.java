package dev.forerun.studies.internal.infer;

import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.tempering.TemperingMethod;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.util.Optional;
import java.util.function.Consumer;

/** A validated {@code infer} study, which its method checks, runs and resumes. */
public final class PreparedInference implements PreparedStudy {
  final InferDefinition definition;
  private final PreparedStudy method;

  /** On a worker node there is no run log, and what models print goes to standard error. */
  private volatile Consumer<String> modelLog = System.err::println;

  PreparedInference(StudyFile study, long seed, ModelKinds kinds) {
    definition =
        InferDefinition.read(study, seed, kinds, line -> modelLog.accept("model: " + line));
    method =
        switch (definition.request().method()) {
          case ABC -> new AbcMethod(definition);
          case TEMPERING -> study.top().check(() -> new TemperingMethod(definition.request()));
          default -> throw new InputException("this method is not built in; use method abc");
        };
  }

  /** The study, if it is an inference; otherwise an error that ends with {@code otherwise}. */
  public static PreparedInference of(LoadedStudy study, String otherwise) {
    if (study.prepared() instanceof PreparedInference inference) {
      return inference;
    }
    throw new InputException("this is a " + study.kind().name() + " study, and " + otherwise);
  }

  AbcStudy abc() {
    return definition.abc();
  }

  /** Ties the study to a run, for its log and its warnings. */
  void attach(RunContext context) {
    definition.request().requireMemory();
    modelLog = context::log;
    definition.warnings().forEach(context::warn);
  }

  @Override
  public void check(Terminal terminal) {
    definition.request().requireMemory();
    modelLog = terminal::note;
    definition.warnings().forEach(terminal::warn);
    method.check(terminal);
  }

  @Override
  public void run(RunContext context) {
    attach(context);
    method.run(context);
  }

  @Override
  public void resume(RunContext context) {
    attach(context);
    method.resume(context);
  }

  @Override
  public Optional<Workload<?, ?>> workload() {
    return method.workload();
  }
}
