package dev.forerun.cli.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the tutorial's commands, and looks for what the page says that they print. */
@Tag("long")
class TutorialTest {
  private static final Pattern STEP =
      Pattern.compile("(?s)```sh\nforerun ([^\n]*)\n```.*?<!-- printed -->\n```text\n(.*?)```");

  @TempDir Path folder;

  @Test
  void eachCommandPrintsWhatIsShownAndTheAnswersAreRight() throws IOException {
    Path copy = Files.createDirectories(folder.resolve("samples/plasma"));
    try (Stream<Path> files = Files.list(CliRun.ROOT.resolve("samples/plasma"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }

    Matcher step = STEP.matcher(Files.readString(CliRun.ROOT.resolve("docs/tutorial.md")));
    while (step.find()) {
      CliRun run =
          CliRun.of(
              Arrays.stream(step.group(1).split(" ", -1))
                  .map(word -> word.contains("/") ? folder.resolve(word) : word)
                  .toArray());
      assertThat(run.exitCode()).as(run.err()).isZero();
      assertThat(run.err()).doesNotContain("warning");
      assertThat(wording(run.out())).contains(wording(step.group(2)));
    }

    // By quadrature over a grid of the three parameters.
    JsonNode fit = CliRun.summary(copy.resolve("fit"));
    assertThat(fit.at("/posterior/clearance/mean").asDouble()).isCloseTo(4.5895, within(0.015));
    assertThat(fit.at("/posterior/clearance/sd").asDouble()).isCloseTo(0.157, within(0.01));
    assertThat(fit.get("log_evidence").asDouble()).isCloseTo(-6.678, within(0.02));
    assertThat(
            CliRun.summary(folder.resolve("runs/risk")).at("/thresholds/0/probability").asDouble())
        .isCloseTo(0.00293, withinPercentage(10));
  }

  /** The digits may differ on another processor, and the paths do here. */
  private static String wording(String printed) {
    return printed
        .replaceAll("\\S*samples/", "samples/")
        .replaceAll("\\d[\\d.]*(e-?\\d+)?", "0")
        .replaceAll("\\s+", " ")
        .strip();
  }
}
