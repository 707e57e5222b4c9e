package dev.forerun.cli.internal;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.study.StudySource;
import java.nio.file.Path;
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

  public RunDirectory create(LoadedStudy study) {
    StudySource source = study.file().source();
    String kind = study.kind().name();
    return out == null
        ? RunDirectory.createUnder(Path.of("runs"), source, kind, study.seed())
        : RunDirectory.create(out, source, kind, study.seed(), overwrite);
  }
}
