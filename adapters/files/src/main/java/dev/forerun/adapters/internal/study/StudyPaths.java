package dev.forerun.adapters.internal.study;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files that a study names. */
final class StudyPaths {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

  private StudyPaths() {}

  static Path existing(StudyFile study, String written) {
    Path path = resolve(study, written);
    if (Files.exists(path)) {
      return path;
    }
    Path withSlashes = resolve(study, written.replace('\\', '/'));
    if (Files.exists(withSlashes)) {
      return withSlashes;
    }
    throw new InputException(
        FileProblem.missing(path).getMessage() + " (paths start from the study file's directory)");
  }

  private static Path resolve(StudyFile study, String written) {
    try {
      return study.resolve(written);
    } catch (InvalidPathException e) {
      throw new InputException(
          Text.quote(written) + " is not a path here (" + e.getReason() + "); rename the file", e);
    }
  }

  /** In order of name, with run-2 before run-10. */
  static List<Path> matching(StudyFile study, String glob) {
    Matcher wildcard = WILDCARD.matcher(glob);
    if (!wildcard.find() || Files.exists(resolve(study, glob))) {
      return List.of(existing(study, glob));
    }
    int split = glob.lastIndexOf('/', wildcard.start()) + 1;
    Path start = existing(study, glob.substring(0, split));
    String pattern = glob.substring(split);
    int depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
    try (Stream<Path> all = Files.walk(start, depth, FileVisitOption.FOLLOW_LINKS)) {
      // As in a shell, **/ also stands for no directory at all, and hidden files are left out.
      String syntax = pattern.contains("{") ? pattern : pattern.replace("**/", "{**/,}");
      PathMatcher matcher = start.getFileSystem().getPathMatcher("glob:" + syntax);
      List<Path> found =
          all.filter(path -> matcher.matches(start.relativize(path)) && Files.isRegularFile(path))
              .filter(path -> !String.valueOf(path.getFileName()).matches("(\\.|~\\$).*"))
              .sorted(Comparator.comparing(StudyPaths::padded).thenComparing(Path::toString))
              .toList();
      if (found.isEmpty()) {
        throw new InputException(
            "no file in %s matches %s; check the pattern"
                .formatted(FileProblem.shown(start), Text.quote(pattern)));
      }
      return found;
    } catch (PatternSyntaxException e) {
      throw new InputException(
          Text.quote(glob) + " is not a file pattern; write it like runs/*.csv", e);
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "cannot list " + FileProblem.shown(start) + " (" + e.getMessage() + "); check it", e);
    }
  }

  private static String padded(Path path) {
    return DIGITS
        .matcher(path.toString())
        .replaceAll(digits -> "0".repeat(18 - digits.group().length()) + digits.group());
  }
}
