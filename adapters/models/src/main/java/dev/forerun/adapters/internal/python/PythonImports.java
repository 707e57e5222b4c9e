package dev.forerun.adapters.internal.python;

import dev.forerun.adapters.internal.io.FileProblem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a Python file imports, and so on through the user's own modules, read from their text.
 *
 * @param files those of the modules that lie beside the file or the study
 * @param modules the top-level names of all of them, installed ones included
 */
public record PythonImports(Set<Path> files, Set<String> modules) {
  private static final int MOST_BYTES_READ = 4 << 20;
  private static final int DEEPEST_PACKAGE = 12;
  private static final Pattern IMPORT =
      Pattern.compile(
          "(?m)(?:^|[;:])[ \\t\\uFEFF]*+(?:from[ \\t]++(\\w++)|import[ \\t]++([\\w., \\t]++))"
              + "|(?:import_module|__import__)\\(\\s*+[\"'](\\w++)",
          Pattern.UNICODE_CHARACTER_CLASS);

  public static PythonImports of(Path script, Path studyDirectory) {
    PythonImports found = new PythonImports(new LinkedHashSet<>(), new HashSet<>());
    List<Path> roots =
        Stream.of(script.resolveSibling("."), studyDirectory)
            .map(Path::normalize)
            .distinct()
            .toList();
    Deque<Path> unread = new ArrayDeque<>(List.of(script));
    while (!unread.isEmpty()) {
      Path file = unread.remove();
      try {
        for (String module : importedBy(file)) {
          if (found.modules.add(module)) {
            for (Path root : roots) {
              filesOf(module, root).stream().filter(found.files::add).forEach(unread::add);
            }
          }
        }
      } catch (IOException e) {
        throw FileProblem.reading(file, e);
      } catch (UncheckedIOException e) {
        throw FileProblem.reading(file, Objects.requireNonNull(e.getCause()));
      }
    }
    return found;
  }

  private static List<String> importedBy(Path file) throws IOException {
    if (isCompiled(file)) {
      return List.of();
    }
    String text;
    try (InputStream in = Files.newInputStream(file)) {
      text = new String(in.readNBytes(MOST_BYTES_READ), StandardCharsets.UTF_8);
    }
    List<String> modules = new ArrayList<>();
    Matcher found = IMPORT.matcher(text.replaceAll("\\\\\r?\n", " "));
    while (found.find()) {
      String names = found.group(found.start(1) >= 0 ? 1 : found.start(2) >= 0 ? 2 : 3);
      for (String name : names.split(",", -1)) {
        modules.add(name.strip().split("[. \\t]", -1)[0]);
      }
    }
    modules.removeIf(String::isEmpty);
    return modules;
  }

  private static List<Path> filesOf(String module, Path root) throws IOException {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> beside = Files.list(root)) {
      for (Path path : beside.sorted().toList()) {
        String name = String.valueOf(path.getFileName());
        if (name.equals(module + ".py") || (name.startsWith(module + ".") && isCompiled(path))) {
          files.add(path);
        } else if (name.equals(module) && Files.isDirectory(path)) {
          try (Stream<Path> inside = Files.walk(path.resolve("."), DEEPEST_PACKAGE)) {
            inside
                .filter(each -> each.toString().endsWith(".py") || isCompiled(each))
                .map(Path::normalize)
                .sorted()
                .forEach(files::add);
          }
        }
      }
    }
    files.removeIf(file -> !Files.isRegularFile(file));
    return files;
  }

  private static boolean isCompiled(Path file) {
    return file.toString().endsWith(".so") || file.toString().endsWith(".pyd");
  }
}
