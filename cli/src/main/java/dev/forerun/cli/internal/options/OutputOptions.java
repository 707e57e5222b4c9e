package dev.forerun.cli.internal.options;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.kind.LoadedStudy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for commands that make a new run directory. */
public final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results go. The default is a new runs/NAME-n.")
  @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace an earlier run in the --out directory.")
  boolean overwrite;

  /** Refuses to write over the run that a command reads from, even if told to overwrite. */
  public void requireOtherThan(Path source) {
    try {
      if (out != null
          && Files.exists(out)
          && Files.exists(source)
          && Files.isSameFile(out, source)) {
        throw new InputException(
            "--out names the run that is being read; choose another directory");
      }
    } catch (IOException e) {
      throw FileProblem.reading(source, e);
    }
  }

  /** For --resume: the --out directory, if it holds a run to carry on. */
  public Optional<Path> earlierRun() {
    if (out == null || overwrite) {
      throw new InputException(
          "--resume carries on the run in the --out directory; give --out DIR, and no --overwrite");
    }
    return Optional.of(out).filter(RunDirectory::holdsRun);
  }

  public RunDirectory create(LoadedStudy study) {
    StudySource source = study.file().source();
    String kind = study.kind().name();
    return out == null
        ? RunDirectory.createUnder(Path.of("runs"), source, kind, study.seed())
        : RunDirectory.create(out, source, kind, study.seed(), overwrite);
  }
}
