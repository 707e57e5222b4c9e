package dev.forerun.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.Cli;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real studies, from the command line to the browser. */
public class StudyReportsTest {
  @TempDir static Path directory;
  private static Browser browser;

  /** Returns its parameters' sum, with noise. */
  public static class Sum implements Model {
    @Override
    public double[] simulate(Parameters parameters, RandomStream random) throws Exception {
      double sum = random.nextGaussian();
      for (int i = 0; i < parameters.names().size(); i++) {
        sum += parameters.get(i);
      }
      return new double[] {sum};
    }
  }

  /** Holds the run up until the browser has seen it running. */
  public static final class Held extends Sum {
    static final CountDownLatch SEEN = new CountDownLatch(1);

    @Override
    public double[] simulate(Parameters parameters, RandomStream random) throws Exception {
      SEEN.await();
      return super.simulate(parameters, random);
    }
  }

  @BeforeAll
  static void start() {
    browser = Browser.start(directory);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static Path study(String name, String models, Class<?> model) throws IOException {
    String rest = "study: infer\nobserved: [4]\npopulation: 300\nthresholds: [3, 2, 1]\n";
    return Files.writeString(
        directory.resolve(name + ".yaml"),
        rest + models.replace("MODEL", "{class: '" + model.getName() + "'}"));
  }

  private static Path runAndOpen(Path study, String name, String setting) throws IOException {
    Path out = directory.resolve(name);
    CliRun run = CliRun.of("run", study, "--out", out, "--workers", 2, "--set", setting);
    assertThat(run.exitCode()).as(run.err()).isZero();
    Path page = out.resolve("report.html");
    browser.open(page.toUri());
    browser.screenshot(name);
    browser.assertChartsHoldData();
    assertThat(Files.size(page)).isLessThan(5_000_000);
    return page;
  }

  @ParameterizedTest
  @CsvSource({
    "influenza, stop.generations=3",
    "granuloma, trajectories=2",
    "t-cell, samples=1000",
    "underwater-vehicle, replicates=20"
  })
  void aSampleOfEachKindHasAnAnswerAndCharts(String sample, String setting) throws IOException {
    Path study = CliRun.ROOT.resolve("samples").resolve(sample).resolve("study.yaml");
    Path page = runAndOpen(study, sample, setting);
    assertThat(
            (String)
                browser.run(
                    "return [...document.querySelectorAll('.answer')].map(p => p.textContent).join()"))
        .containsPattern("\\d");

    byte[] first = Files.readAllBytes(page);
    Files.delete(page);
    assertThat(CliRun.of("report", page.getParent()).out()).contains("report.html");
    assertThat(page).hasBinaryContent(first);
  }

  @Test
  void aModelChoiceShowsEveryKindOfPriorAndKeepsNamesAsText() throws IOException {
    String models =
        """
        models:
          mixed:
            model: MODEL
            priors:
              "</script><b>": log-uniform(0.01, 100)
              count: integer(0, 9)
              share: beta(0.5, 0.5)
          plain:
            model: MODEL
            priors:
              shift: normal(0, 3)
        """;
    runAndOpen(study("choice", models, Sum.class), "choice", "seed=1");
    assertThat(browser.text()).contains("is the most probable model", "</script><b>");
    assertThat(browser.run("return document.querySelector('b')")).isNull();
    assertThat(browser.chartTitles()).contains("Model probabilities", "Marginals", "Pairs");
  }

  @Test
  void watchShowsARunFromItsStartToItsEnd() throws IOException {
    Path study = study("held", "model: MODEL\npriors:\n  shift: normal(0, 3)\n", Held.class);
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, 0);
    String[] words = {"run", study.toString(), "--out", directory + "/held", "--watch"};
    CompletableFuture<Integer> exit = new CompletableFuture<>();
    new Thread(() -> exit.complete(Cli.execute(console, words))).start();
    try {
      Browser.await("the address", () -> err.toString(UTF_8).contains("/\n") || exit.isDone());
      MatchResult address =
          Pattern.compile("http://\\S+")
              .matcher(err.toString(UTF_8))
              .results()
              .findFirst()
              .orElseThrow();
      browser.open(URI.create(address.group()));
      Browser.await("progress", () -> browser.text().contains("0 of 300 accepted"));
      assertThat(browser.text()).contains("Running", "no posterior yet", "Nodes");
    } finally {
      Held.SEEN.countDown();
    }
    assertThat(exit.join()).isZero();
    Browser.await("the end", () -> browser.text().contains("Finished"));
    assertThat(browser.text()).contains("shift is about");
    browser.screenshot("live");
    browser.assertChartsHoldData();
  }

  @Test
  void reportOnAnotherDirectorySaysWhatToName() {
    CliRun run = CliRun.of("report", CliRun.ROOT.resolve("samples"));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("holds no report.json");
  }
}
