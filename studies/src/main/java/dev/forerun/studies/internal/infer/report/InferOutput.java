package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.store.Population;
import dev.forerun.adapters.internal.store.StoredPosterior;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.studies.internal.kind.RunContext;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what an inference found, whatever its method: files, report and terminal. */
public final class InferOutput {
  private static final long SAVE_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final RunContext context;
  private long savedAt = System.nanoTime();

  public InferOutput(RunContext context) {
    this.context = context;
  }

  /** Generations can close faster than their files are worth writing. */
  public boolean isSaveDue() {
    return System.nanoTime() - savedAt > SAVE_NANOS;
  }

  /** Shows a run under way in the live view. The supplier is asked later, on another thread. */
  public void publish(Supplier<Fit> fit, MethodAccount account) {
    context.publish(() -> InferReport.of(fit.get(), account, null));
  }

  /** Writes posterior.csv and summary.json for a run that is under way, or has failed. */
  public void save(Fit fit, MethodAccount account) {
    write(fit, account, null);
    savedAt = System.nanoTime();
  }

  /** Judges the posterior, if there is one, then writes and prints everything. */
  public void finish(Fit fit, MethodAccount account) {
    if (!fit.hasPosterior()) {
      return;
    }
    Verdict verdict = withPaths(fit.verdict());
    PrintedAnswer answer = new PrintedAnswer(fit, account, verdict);
    answer.printVerdict(context.out());
    verdict.warnings().forEach(context::warn);
    write(fit, account, verdict);
    context.publish(() -> InferReport.of(fit, account, verdict));
    answer.printEstimates(context.out());
  }

  private void write(Fit fit, MethodAccount account, @Nullable Verdict verdict) {
    Population.of(fit.problem(), fit.draws())
        .writeTo(context.directory().file(StoredPosterior.FILE));
    context.writeSummary(InferSummary.of(fit, account, verdict));
  }

  /** Fills in the commands, so that they can be typed as they stand. */
  private Verdict withPaths(Verdict verdict) {
    StudySource source = context.study().file().source();
    Path file = source.directory().resolve(Path.of(source.name()).getFileName());
    String study =
        Stream.concat(
                Stream.of(Text.forShell(FileProblem.shown(file))),
                source.overrides().stream().map(override -> "--set " + Text.forShell(override)))
            .collect(Collectors.joining(" "));
    String run = Text.forShell(FileProblem.shown(context.directory().path()));
    return verdict.withCommands(command -> command.replace("{run}", run).replace("{study}", study));
  }
}
