package dev.forerun.cli.internal.options;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.kind.LoadedStudy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    return StudyKinds.load(read());
  }

  /** The study that the run in this directory began with, provided that it is this one. */
  public LoadedStudy loadAsBegunIn(Path directory) {
    StudyFile now = read();
    StudySource stored = RunDirectory.studyOf(directory);
    StudyFile begun =
        StudyFile.of(
            new StudySource(
                stored.name(), stored.text(), now.source().directory(), stored.overrides()));
    if (now.seed().isEmpty()) {
      now = StudyFile.of(now.source().with(List.of("seed=" + begun.seed().orElseThrow())));
    }
    Optional<String> difference = now.firstDifference(begun);
    if (difference.isPresent()) {
      String shown = FileProblem.shown(directory);
      throw new InputException(
          "%s is not the study that the run in %s began with: '%s' differs; choose another --out, or carry that run on with 'forerun resume %s'"
              .formatted(now.source().name(), shown, difference.get(), shown));
    }
    return StudyKinds.load(begun);
  }

  private StudyFile read() {
    List<String> overrides = new ArrayList<>(settings);
    if (seed != null) {
      overrides.add("seed=" + seed);
    }
    return StudyFile.read(file, overrides);
  }
}
