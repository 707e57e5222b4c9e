package dev.forerun.cli.internal.options;

import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.studies.internal.kind.LoadedStudy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A mixin for commands that take a study file. */
public final class StudyOptions {
  @Parameters(index = "0", paramLabel = "STUDY", description = "The study, in YAML or JSON.")
  Path file = Path.of("study.yaml");

  @Option(names = "--seed", paramLabel = "S", description = "Replace the study's seed.")
  @Nullable Long seed;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Replace a value of the study, as in stop.generations=5. May be repeated.")
  List<String> settings = new ArrayList<>();

  public LoadedStudy load() {
    List<String> overrides = new ArrayList<>(settings);
    if (seed != null) {
      overrides.add("seed=" + seed);
    }
    return StudyKinds.load(StudyFile.read(file, overrides));
  }
}
