package dev.forerun.adapters.internal.store;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.core.internal.Sha256;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The SHA-256 of each file that a study names, by which a later start knows that none changed. */
public final class FileHashes {
  private FileHashes() {}

  /** By path from the study's directory. A directory stands for every file in it. */
  public static Map<String, String> of(StudyFile study) {
    Map<String, String> hashes = new TreeMap<>();
    for (Path named : study.files()) {
      try (Stream<Path> tree = Files.walk(named, FileVisitOption.FOLLOW_LINKS)) {
        boolean directory = Files.isDirectory(named);
        for (Path file : tree.filter(Files::isRegularFile).toList()) {
          // A class directory is often the study's own, with results and notes in it too.
          if (!directory || file.toString().endsWith(".class")) {
            hashes.put(
                study.directory().relativize(file).toString(),
                Sha256.of(Files.newInputStream(file)));
          }
        }
      } catch (IOException e) {
        throw FileProblem.reading(named, e);
      }
    }
    return hashes;
  }

  static void requireSame(Map<String, String> stored, Map<String, String> current) {
    Set<String> names = new TreeSet<>(stored.keySet());
    names.addAll(current.keySet());
    for (String name : names) {
      if (!Objects.equals(stored.get(name), current.get(name))) {
        throw new InputException(
            name
                + " has changed since this run began, and results from two versions must not be"
                + " mixed; restore the file, or start a new run");
      }
    }
  }
}
