package dev.forerun.adapters.internal.run;

import dev.forerun.adapters.internal.io.AtomicFile;
import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The directory of one run, locked while it is open. Only the run's own files are ever removed. */
public final class RunDirectory implements AutoCloseable {
  private static final int FORMAT_VERSION = 1;
  private static final String SUMMARY = "summary.json";
  private static final String STUDY_COPY = "run-study.yaml";
  private static final List<String> RESULTS =
      List.of(SUMMARY, "run.db", "report.html", "report.json");
  private static final List<String> SQLITE_SUFFIXES = List.of("", "-wal", "-shm", "-journal");

  private final Path path;
  private final DirectoryLock lock;
  private final RunLog log;
  private final boolean madeHere;
  private RunManifest manifest;

  private RunDirectory(Path path, DirectoryLock lock, RunManifest manifest, boolean madeHere)
      throws IOException {
    this.path = path;
    this.lock = lock;
    this.manifest = manifest;
    this.madeHere = madeHere;
    this.log = new RunLog(path);
  }

  /** A new run in the first free {@code parent/NAME-n}, named after the study or its directory. */
  public static RunDirectory createUnder(Path parent, StudySource study, String kind, long seed) {
    String name = nameOf(study);
    try {
      Files.createDirectories(parent);
      for (long number = highestNumber(parent, name) + 1; ; number++) {
        Path path = parent.resolve(name + "-" + number);
        if (makeIfAbsent(path)) {
          return start(path, study, kind, seed, false, true);
        }
      }
    } catch (IOException e) {
      throw unusable(parent, e);
    }
  }

  /** A new run in this directory, which is refused if it holds results, unless overwriting. */
  public static RunDirectory create(
      Path path, StudySource study, String kind, long seed, boolean overwrite) {
    try {
      boolean absent = !Files.isDirectory(path);
      if (absent) {
        Files.createDirectories(path);
      }
      return start(path, study, kind, seed, overwrite, absent);
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  private static RunDirectory start(
      Path path, StudySource study, String kind, long seed, boolean overwrite, boolean madeHere)
      throws IOException {
    DirectoryLock lock = DirectoryLock.take(path);
    try {
      boolean wasRun = Files.exists(path.resolve(RunManifest.FILE));
      List<Path> results = results(path, wasRun ? RunManifest.read(path).files() : List.of());
      if (!results.isEmpty() && !overwrite) {
        throw new InputException(
            "%s already holds a run (%s); choose another --out, or add --overwrite to replace it"
                .formatted(FileProblem.shown(path), results.get(0).getFileName()));
      }
      for (Path result : results) {
        Files.delete(result);
      }
      if (wasRun) {
        Files.deleteIfExists(path.resolve(RunLog.FILE));
      }
      RunManifest manifest =
          new RunManifest(
              kind, seed, study.name(), study.directory(), study.overrides(), List.of());
      AtomicFile.write(path.resolve(STUDY_COPY), study.text());
      manifest.write(path);
      return new RunDirectory(path, lock, manifest, madeHere);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Opens an earlier run to carry it on, with everything in it kept. */
  public static RunDirectory reopen(Path path) {
    RunManifest manifest = manifestOf(path);
    try {
      return new RunDirectory(path, DirectoryLock.take(path), manifest, false);
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /** Whether the directory holds a run that got far enough to have anything to carry on from. */
  public static boolean holdsRun(Path path) {
    return Files.isRegularFile(path.resolve(RunManifest.FILE))
        && !results(path, RunManifest.read(path).files()).isEmpty();
  }

  /** The study of an earlier run, with its overrides and seed. It takes no lock. */
  public static StudySource studyOf(Path path) {
    RunManifest manifest = manifestOf(path);
    Path copy = path.resolve(STUDY_COPY);
    try {
      return new StudySource(
          manifest.name(), Files.readString(copy), manifest.directory(), manifest.overrides());
    } catch (IOException e) {
      throw FileProblem.reading(copy, e);
    }
  }

  private static RunManifest manifestOf(Path path) {
    if (!Files.exists(path)) {
      throw FileProblem.missing(path);
    }
    if (!Files.isRegularFile(path.resolve(RunManifest.FILE))) {
      throw new InputException(
          FileProblem.shown(path)
              + " holds no run; name the directory that a run wrote its results to");
    }
    return RunManifest.read(path);
  }

  public Path path() {
    return path;
  }

  /**
   * The path for a result file, noted as the run's own. A file of the user's that already has the
   * name is moved aside, to NAME.1.bak.
   */
  public synchronized Path file(String name) {
    Path file = path.resolve(name);
    if (!RESULTS.contains(name) && !manifest.files().contains(name)) {
      moveAside(file);
      List<String> files = new ArrayList<>(manifest.files());
      files.add(name);
      manifest = manifest.withFiles(files);
      manifest.write(path);
    }
    return file;
  }

  private static void moveAside(Path file) {
    try {
      for (int number = 1; Files.exists(file); number++) {
        Path aside = file.resolveSibling(file.getFileName() + "." + number + ".bak");
        if (!Files.exists(aside)) {
          Files.move(file, aside);
        }
      }
    } catch (IOException e) {
      throw FileProblem.writing(file, e);
    }
  }

  /** Records further overrides, such as those that extend a resumed run, for the next reopening. */
  public synchronized void recordOverrides(List<String> all) {
    RunManifest old = manifest;
    manifest =
        new RunManifest(old.kind(), old.seed(), old.name(), old.directory(), all, old.files());
    manifest.write(path);
  }

  /** Adds a line to run.log, from any thread. */
  public void log(String message) {
    log.write(message);
  }

  /** Replaces summary.json with format_version, study and seed, followed by these fields. */
  public synchronized void writeSummary(Summary fields) {
    Summary all =
        new Summary()
            .put("format_version", FORMAT_VERSION)
            .put("study", manifest.kind())
            .put("seed", manifest.seed());
    AtomicFile.write(path.resolve(SUMMARY), all.putAll(fields).toJson());
  }

  public synchronized boolean hasResults() {
    return !results(path, manifest.files()).isEmpty();
  }

  /** Removes the results, where none is worth keeping, so that they block no later run. */
  public synchronized void discardResults() {
    results(path, manifest.files()).forEach(result -> result.toFile().delete());
  }

  /** Leaves no trace of a run that had no results. */
  public void discard() {
    log.close();
    for (String name :
        List.of(RunLog.FILE, STUDY_COPY, RunManifest.FILE, DirectoryLock.FILE, OwnerFile.FILE)) {
      path.resolve(name).toFile().delete();
    }
    if (madeHere) {
      path.toFile().delete();
    }
  }

  @Override
  public void close() {
    log.close();
    lock.close();
  }

  private static List<Path> results(Path path, List<String> noted) {
    Path inside = path.toAbsolutePath().normalize();
    return Stream.concat(RESULTS.stream(), noted.stream())
        .flatMap(
            name -> SQLITE_SUFFIXES.stream().map(end -> inside.resolve(name + end).normalize()))
        .filter(file -> file.startsWith(inside) && Files.isRegularFile(file))
        .distinct()
        .toList();
  }

  private static String nameOf(StudySource study) {
    String stem = String.valueOf(Path.of(study.name()).getFileName()).replaceFirst("\\.[^.]*$", "");
    Path folder = study.directory().getFileName();
    return (stem.equals("study") || stem.isEmpty()) && folder != null ? folder.toString() : stem;
  }

  private static long highestNumber(Path parent, String name) throws IOException {
    try (Stream<Path> runs = Files.list(parent)) {
      return runs.map(run -> String.valueOf(run.getFileName()))
          .filter(run -> run.startsWith(name + "-"))
          .map(run -> run.substring(name.length() + 1))
          .filter(number -> number.matches("\\d{1,9}"))
          .mapToLong(Long::parseLong)
          .max()
          .orElse(0);
    }
  }

  private static boolean makeIfAbsent(Path path) throws IOException {
    try {
      Files.createDirectory(path);
      return true;
    } catch (FileAlreadyExistsException takenByAnotherRun) {
      return false;
    }
  }

  private static InputException unusable(Path path, IOException cause) {
    return new InputException(
        "cannot keep results in %s: %s; name another directory with --out"
            .formatted(FileProblem.shown(path), FileProblem.reason(cause)),
        cause);
  }
}
