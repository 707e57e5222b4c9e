package dev.forerun.benchmarks.petab;

import dev.forerun.adapters.internal.petab.PetabProblem;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.benchmarks.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The problems of the PEtab benchmark collection that lie beside the project. */
final class PublishedProblems {
  static final Path FOLDER = Launch.ROOT.resolve("../shared/data/petab/problems").normalize();

  private PublishedProblems() {}

  /** The YAML files of those with these names, or of all; none if absent. */
  static List<Path> files(List<String> names) throws IOException {
    if (!Files.isDirectory(FOLDER)) {
      System.err.println("the PEtab problems are not at " + FOLDER);
      return List.of();
    }
    try (Stream<Path> all = Files.list(FOLDER)) {
      return all.sorted()
          .map(one -> one.resolve(one.getFileName() + ".yaml"))
          .filter(Files::exists)
          .filter(file -> names.isEmpty() || names.contains(name(file)))
          .toList();
    }
  }

  /** The first author. */
  static String name(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("_.*", "");
  }

  /** A copy of Liu's, whose condition table lacks the two groups that its measurements are of. */
  static Path usable(Path file) throws IOException {
    if (!name(file).equals("Liu")) {
      return file;
    }
    Path copy = Files.createDirectories(Launch.scratch().resolve("Liu"));
    try (Stream<Path> all = Files.list(file.resolveSibling(""))) {
      for (Path one : all.toList()) {
        Files.write(copy.resolve(one.getFileName()), Files.readAllBytes(one));
      }
    }
    Files.writeString(copy.resolve("conditions.tsv"), "conditionId\tu_2\nvvDD\t1e9\nctrl\t0\n");
    return copy.resolve(file.getFileName());
  }

  static PetabProblem read(Path file) {
    StudySource source = new StudySource("study", "petab: '" + file + "'", file, List.of());
    return PetabProblem.read(StudyFile.of(source).root("petab").get("petab"));
  }
}
