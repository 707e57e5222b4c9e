package dev.forerun.cli.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual's examples the same as files that are compiled and run. */
class DocsTest {
  private static final Pattern FENCE =
      Pattern.compile("(?ms)(?:^ *<!-- from: (\\S+) -->\\s*\n)?^ *```(\\w*)\n(.*?)^ *```$");
  private static final Pattern WHOLE_STUDY = Pattern.compile("(?m)^ *study: ");
  private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#\\s]*)(?:#([^)]+))?\\)");
  private static final Pattern COMMAND =
      Pattern.compile("(?m)(?:^|`|[$|] +)(?:\\./)?forerun ([a-z]+)([^`#\n]*)");
  private static final Pattern OPTION = Pattern.compile("(?<= )--[a-z-]+");
  private static final Pattern SAMPLE = Pattern.compile("(?<![\\w/])samples/[\\w./-]*\\w");
  private static final Pattern FINDING =
      Pattern.compile("Finding\\.(?:critical|warning|note)\\(\\s*\"([a-z0-9-]+)\"");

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
  void linksLeadToFilesAndHeadings(Path page) throws IOException {
    Matcher link =
        LINK.matcher(FENCE.matcher(textOf(page)).replaceAll("").replaceAll("`[^`\n]*`", ""));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).as("a link in %s", page.getFileName()).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target))
            .as("the headings of %s, as %s links to it", target.getFileName(), page.getFileName())
            .contains(link.group(2));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsHaveTheirOptionsAndSamplesExist(Path page) throws IOException {
    Matcher command = COMMAND.matcher(textOf(page));
    while (command.find()) {
      CliRun help = CliRun.of(command.group(1), "--help");
      assertThat(help.out()).as(command.group()).contains("forerun " + command.group(1));
      OPTION
          .matcher(command.group(2))
          .results()
          .forEach(option -> assertThat(help.out()).as(command.group()).contains(option.group()));
    }
    SAMPLE
        .matcher(textOf(page))
        .results()
        .map(MatchResult::group)
        .filter(path -> !path.matches(".*/fit(/.*)?"))
        .forEach(path -> assertThat(CliRun.ROOT.resolve(path)).exists());
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    String readme = textOf(CliRun.ROOT.resolve("README.md"));

    assertThat(pages())
        .filteredOn(page -> page.getParent().endsWith("docs"))
        .allSatisfy(page -> assertThat(readme).contains("(docs/" + page.getFileName()));
  }

  @Test
  void everyFindingIsExplained() throws IOException {
    List<String> codes = new ArrayList<>();
    for (String module : List.of("core", "studies")) {
      try (Stream<Path> files = Files.walk(CliRun.ROOT.resolve(module).resolve("src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          FINDING
              .matcher(textOf(file))
              .results()
              .forEach(code -> codes.add("`" + code.group(1) + "`"));
        }
      }
    }

    assertThat(textOf(CliRun.ROOT.resolve("docs/trust.md"))).contains(codes);
  }

  /** As GitHub makes them of the headings. */
  private static List<String> anchors(Path page) throws IOException {
    return FENCE
        .matcher(textOf(page))
        .replaceAll("")
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }

  private static String textOf(Path file) throws IOException {
    return Files.readString(file).replace("\r\n", "\n");
  }

  /** Whole lines, so that an excerpt cannot begin or end in the middle of one. */
  private static String unindented(String text) {
    return "\n" + String.join("\n", text.strip().lines().map(String::strip).toList()) + "\n";
  }
}
