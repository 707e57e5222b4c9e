package dev.forerun.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual's examples the same as files that are compiled and run. */
class DocsTest {
  private static final Pattern FENCE =
      Pattern.compile("(?ms)(?:^ *<!-- from: (\\S+) -->\\s*\n)?^ *```(\\w*)\n(.*?)^ *```$");
  private static final Pattern WHOLE_STUDY = Pattern.compile("(?m)^ *study: ");
  private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#\\s]+)[^)]*\\)");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path folder : List.of(CliRun.ROOT, CliRun.ROOT.resolve("docs"))) {
      try (Stream<Path> files = Files.list(folder)) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void javaAndWholeStudiesAreCopiedFromAFile(Path page) throws IOException {
    Matcher fence = FENCE.matcher(textOf(page));
    while (fence.find()) {
      String source = fence.group(1);
      String example = fence.group(3);
      if (source != null) {
        assertThat(unindented(textOf(CliRun.ROOT.resolve(source))))
            .as("%s, as %s copies it", source, page.getFileName())
            .contains(unindented(example));
      } else {
        assertThat(
                fence.group(2).equals("java")
                    || (fence.group(2).equals("yaml") && WHOLE_STUDY.matcher(example).find()))
            .withFailMessage(
                "%s needs <!-- from: FILE --> before:%n%s", page.getFileName(), example)
            .isFalse();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Path page) throws IOException {
    Matcher link =
        LINK.matcher(FENCE.matcher(textOf(page)).replaceAll("").replaceAll("`[^`\n]*`", ""));
    while (link.find()) {
      assertThat(page.resolveSibling(link.group(1)))
          .as("a link in %s", page.getFileName())
          .exists();
    }
  }

  private static String textOf(Path file) throws IOException {
    return Files.readString(file).replace("\r\n", "\n");
  }

  /** Whole lines, so that an excerpt cannot begin or end in the middle of one. */
  private static String unindented(String text) {
    return "\n" + String.join("\n", text.strip().lines().map(String::strip).toList()) + "\n";
  }
}
