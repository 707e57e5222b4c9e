package dev.forerun.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the release stored opens whole, and its sample studies give the bytes that it gave. */
class ReleasedRunsTest {
  private static final String SLOW =
      "(spheroid|multifidelity|colony|taxi|underwater|t-cell/[be]).*";

  @TempDir Path root;

  @BeforeEach
  void unpack() throws IOException {
    Released.unpack(root);
  }

  @ParameterizedTest
  @ValueSource(strings = {"infer", "look-ahead", "lineage", "tail", "fidelity"})
  void aFinishedRunIsReportedAgain(String name) throws IOException {
    String summary = Files.readString(run(name).resolve("summary.json"));

    succeed("report", run(name));

    assertThat(run(name).resolve("report.html"))
        .content()
        .contains("<html")
        .hasSizeGreaterThan(10_000);
    assertThat(run(name).resolve("summary.json")).hasContent(summary);
  }

  @ParameterizedTest
  @ValueSource(strings = {"infer", "look-ahead"})
  void aFinishedInferenceIsExportedAndPredictedFrom(String name) {
    assertThat(run(name).resolve("posterior.csv")).hasContent(succeed("export", run(name)).out());
    assertThat(succeed("export", run(name), "--generation=all").out()).contains("\n1,", "\n3,");
    succeed("predict", run(name), "--draws=20");
  }

  @Test
  void aFinishedInferenceIsExtendedAsTheReleaseWouldHave() {
    assumeTheSameArithmetic();
    succeed("resume", run("infer"), "--set=stop.generations=4");

    assertThat(run("infer").resolve("posterior.csv"))
        .hasSameBinaryContentAs(run("infer-extended.csv"));
  }

  @Test
  void aKilledInferenceEndsAsAnUndisturbedOne() {
    assumeTheSameArithmetic();
    succeed("resume", run("killed"), "--workers=8");

    assertThat(run("killed").resolve("posterior.csv"))
        .hasSameBinaryContentAs(run("killed-finished.csv"));
  }

  @Test
  void aLookAheadRunIsReplayed() {
    assumeTheSameArithmetic();
    succeed("replay", run("look-ahead"), "--out", run("again"), "--workers=8");

    assertThat(run("again").resolve("posterior.csv"))
        .hasSameBinaryContentAs(run("look-ahead").resolve("posterior.csv"));
  }

  static Stream<String> quickSamples() throws IOException {
    return Released.lines("results").stream().filter(line -> !line.matches(SLOW));
  }

  static Stream<String> slowSamples() throws IOException {
    return Released.lines("results").stream().filter(line -> line.matches(SLOW));
  }

  /** A line has the study, its overrides, and after the arrow a digest of each result table. */
  @ParameterizedTest
  @MethodSource("quickSamples")
  void aSampleGivesTheReleasedBytes(String line) throws Exception {
    assumeTheSameArithmetic();
    String[] sides = line.split(" -> ", -1);
    List<String> study = List.of(sides[0].split(" "));
    List<Object> command = new ArrayList<>();
    command.addAll(List.of("run", root.resolve("samples/" + study.get(0)), "--out", run("new")));
    study.stream().skip(1).forEach(override -> command.add("--set=" + override));

    succeed(command.toArray());

    for (String expected : sides[1].split(" ", -1)) {
      String name = expected.substring(0, expected.indexOf('='));
      byte[] bytes = Files.readAllBytes(run("new").resolve(name));
      String digest = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
      assertThat(name + "=" + digest).as(sides[0]).startsWith(expected);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("slowSamples")
  void aSlowSampleGivesTheReleasedBytes(String line) throws Exception {
    aSampleGivesTheReleasedBytes(line);
  }

  private static void assumeTheSameArithmetic() {
    assumeTrue(
        System.getProperty("os.arch").matches("amd64|x86_64"),
        "Java's exp and log differ in the last bit between processor families");
  }

  private Path run(String name) {
    return root.resolve("runs").resolve(name);
  }

  private static CliRun succeed(Object... arguments) {
    CliRun run = CliRun.of(arguments);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }
}
