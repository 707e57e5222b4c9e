package dev.forerun.studies.internal.infer;

import dev.forerun.adapters.internal.io.AtomicFile;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.infer.abc.AbcMethod;
import dev.forerun.studies.internal.infer.keys.EarlierRun;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.keys.ModelMessages;
import dev.forerun.studies.internal.infer.keys.StatedProblem;
import dev.forerun.studies.internal.infer.method.InferenceMethod;
import dev.forerun.studies.internal.infer.neural.NeuralMethod;
import dev.forerun.studies.internal.infer.tempering.TemperingMethod;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** A validated {@code infer} study, which its method checks, runs and resumes. */
public final class PreparedInference implements PreparedStudy {
  final InferDefinition definition;
  final InferenceMethod method;
  private final ModelKinds kinds;

  /** On a worker node there is no run log, and what models print goes to standard error. */
  private volatile Consumer<String> modelLog = System.err::println;

  private volatile Consumer<String> modelWarnings = line -> System.err.println("warning: " + line);
  private final ModelMessages messages =
      new ModelMessages(
          line -> modelLog.accept("model: " + line), line -> modelWarnings.accept(line));

  PreparedInference(StudyFile study, long seed, ModelKinds kinds) {
    this.kinds = kinds;
    definition = InferDefinition.read(study, seed, kinds, messages);
    method =
        switch (definition.request().method()) {
          case ABC -> new AbcMethod(definition);
          case TEMPERING -> study.top().check(() -> new TemperingMethod(definition));
          case NEURAL -> new NeuralMethod(definition, study);
        };
  }

  /** The study, if it is an inference; otherwise an error that ends with {@code otherwise}. */
  public static PreparedInference of(LoadedStudy study, String otherwise) {
    if (study.prepared() instanceof PreparedInference inference) {
      return inference;
    }
    throw new InputException("this is a " + study.kind().name() + " study, and " + otherwise);
  }

  StatedProblem forForecast(StudyFile changed) {
    return InferDefinition.forForecast(changed, kinds, messages);
  }

  void listen(RunContext context) {
    modelLog = context::log;
    modelWarnings = context::warn;
  }

  /** Ties the study to a run, for its log and its warnings. */
  void attach(RunContext context) {
    definition.request().requireMemory();
    listen(context);
    context.warnLater(definition.stated().laterWarnings());
    definition.warnings().forEach(context::warn);
  }

  @Override
  public void check(Terminal terminal) {
    check(terminal, new Summary());
  }

  @Override
  public void check(Terminal terminal, Summary facts) {
    definition.request().requireMemory();
    modelLog = terminal::note;
    modelWarnings = terminal::warn;
    definition.warnings().forEach(terminal::warn);
    StatedProblem stated = definition.stated();
    facts
        .put("method", definition.request().method())
        .put("parameters", definition.problem().parameterNames());
    boolean ran =
        definition.petab().filter(petab -> NominalFit.check(petab, terminal, facts)).isPresent();
    try {
      stated.blamingMismatch(() -> method.check(terminal));
    } catch (RunFailedException e) {
      if (!ran) {
        throw e;
      }
      terminal.warn("at draws of the prior, " + e.getMessage());
    }
    stated
        .matchings()
        .forEach(
            (name, matching) ->
                matching
                    .example()
                    .ifPresent(
                        met -> new MatchingTable(stated.data(), met).print(name, terminal.out())));
    stated.laterWarnings().get().forEach(terminal::warn);
    terminal
        .out()
        .println(MethodAdvice.of(definition.request()).words(definition.request().method()));
  }

  @Override
  public void run(RunContext context) {
    attach(context);
    carryOut(context);
  }

  @Override
  public void resume(RunContext context) {
    attach(context);
    Path directory = context.directory().path();
    if (StoredRun.existsIn(directory)) {
      try (StoredRun stored = StoredRun.open(directory)) {
        stored.requireSameFiles(FileHashes.of(context.study().file()));
        method.requireResumable(stored);
      }
    }
    context.directory().recordOverrides(context.study().file().source().overrides());
    carryOut(context);
  }

  private void carryOut(RunContext context) {
    if (definition.calibrationRuns() > 0) {
      definition.stated().blamingMismatch(() -> method.calibrate(context));
    } else {
      definition.stated().blamingMismatch(() -> method.fit(context));
      AtomicFile.write(
          context.directory().file(EarlierRun.PRIORS), EarlierRun.priorsOf(definition.problem()));
    }
  }

  @Override
  public Optional<Workload<?, ?>> workload() {
    return Optional.of(method.workload());
  }
}
