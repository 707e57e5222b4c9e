package dev.forerun.studies.internal.tail.model;

import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.internal.work.WorkerUsage;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.core.tail.internal.model.ModelTail;
import dev.forerun.core.tail.internal.model.ModelTailResult;
import dev.forerun.core.tail.internal.model.TailQuestion;
import dev.forerun.studies.internal.kind.ModelTrial;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A validated tail study of a model. */
public final class PreparedModelTail implements PreparedStudy {
  private final ModelTailKeys keys;

  /** On a worker node there is no run log, and what the model prints goes to standard error. */
  private volatile Consumer<String> modelLog = System.err::println;

  /** The reader of numbers takes one, a list or a range. */
  public PreparedModelTail(
      StudyFile study, long seed, ModelKinds kinds, Function<Value, double[]> numbers) {
    keys =
        ModelTailKeys.read(study, seed, kinds, numbers, line -> modelLog.accept("model: " + line));
  }

  public static boolean isMeant(StudyFile study) {
    return Stream.of("model", "inputs", "posterior").anyMatch(study.top()::has);
  }

  @Override
  public void check(Terminal terminal) {
    modelLog = terminal::note;
    keys.warnings().forEach(terminal::warn);
    TailQuestion question = keys.question();
    ModelTrial.print(
        question.workload(System::nanoTime),
        terminal,
        score -> keys.output() + " = " + Numbers.plain(question.signed(score)));
    keys.laterWarnings().get().forEach(terminal::warn);
    terminal
        .out()
        .printf(
            "A run would spend %s simulations on %s.%n",
            Numbers.count(question.simulations()),
            Verdict.listed(Arrays.stream(question.thresholds()).mapToObj(keys::event).toList()));
  }

  @Override
  public void run(RunContext context) {
    modelLog = context::log;
    keys.warnings().forEach(context::warn);
    context.warnLater(keys.laterWarnings());
    context.publish(ModelTailReport.underWay());
    CompletableFuture<StopReason> stop = context.stopAfter(keys.wallSeconds());

    ModelTailResult result;
    WorkerUsage usage;
    try (var pool = context.openPool(keys.question().workload(System::nanoTime))) {
      ModelTail tail = new ModelTail(keys.question(), pool, stop);
      context.progress(tail::progress);
      result = tail.run();
      usage = pool.usage();
    } catch (CancellationException stopped) {
      throw new RunFailedException(
          "the run was stopped before any threshold had an estimate", stopped);
    }
    context.progress("");
    if (!result.complete()) {
      context.warn(
          "the run was stopped early, so these figures are rough; carry on with: "
              + context.resumeCommand()
              + (stop.getNow(StopReason.CANCELLED) == StopReason.WALL_TIME
                  ? " --set stop.wall_time=LONGER"
                  : ""));
    }
    result.warnings().forEach(context::warn);
    ModelTailFiles files = new ModelTailFiles(keys, result);
    files.write(context.directory());
    context.writeSummary(
        files
            .summary()
            .put("wall_seconds", usage.seconds())
            .put("worker_utilisation", usage.utilisation()));
    ModelTailReport report = new ModelTailReport(keys, result);
    context.publish(report::build);
    report.lines().forEach(context.out()::println);
  }

  @Override
  public Optional<Workload<?, ?>> workload() {
    return Optional.of(keys.question().workload(System::nanoTime));
  }
}
