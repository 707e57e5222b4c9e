package dev.forerun.cli.internal.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.cli.internal.terminal.Failure;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** What surrounds every kind of study: its directory, report, warnings and failures. */
class RunOptionsTest {
  @TempDir static Path folder;
  private static final AtomicInteger RUNS = new AtomicInteger();

  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Console console =
      new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, 0);
  private final Path out = folder.resolve("out-" + RUNS.incrementAndGet());
  private LoadedStudy study;

  @BeforeEach
  void loadAnyStudy() {
    Path file = folder.resolve("study.yaml");
    if (!Files.exists(file)) {
      CliRun.of("init", "tail", folder);
    }
    study = StudyKinds.load(StudyFile.read(file, List.of()));
  }

  private int run(Consumer<RunContext> body) {
    try {
      new RunOptions()
          .execute(
              console,
              () -> study,
              loaded -> RunDirectory.create(out, loaded.file().source(), "tail", 1, false),
              body);
      return 0;
    } catch (RuntimeException | OutOfMemoryError e) {
      return Failure.of(e).report(console);
    }
  }

  private static Consumer<RunContext> failing(RuntimeException failure) {
    return context -> {
      context.publish(Report.titled("Nothing yet"));
      throw failure;
    };
  }

  @Test
  void aWarningIsShownOnceAndKeptEverywhere() {
    Consumer<RunContext> body =
        context -> {
          context.warn("too few");
          context.warn("too few");
          LoggerFactory.getLogger("a.library").warn("odd {}", 1);
          context.writeSummary(new Summary());
          context.publish(Report.titled("Done"));
        };
    assertThat(run(body)).isZero();
    assertThat(err.toString(UTF_8)).containsOnlyOnce("warning: too few").doesNotContain("odd");
    assertThat(CliRun.summary(out).path("warnings").get(0).asText()).isEqualTo("too few");
    assertThat(out.resolve("report.html")).content(UTF_8).contains("too few");
    assertThat(out.resolve("run.log")).content().contains("too few", "WARN a.library: odd 1");
  }

  @Test
  void lateWrongInputLeavesNothingBehind() {
    assertThat(run(failing(new CompletionException(new InputException("bad row"))))).isEqualTo(2);
    assertThat(err.toString(UTF_8).lines()).containsExactly("error: bad row");
    assertThat(out).doesNotExist();
  }

  @Test
  void aFailureWithNoResultsKeepsItsLogAndBlocksNothing() {
    assertThat(run(failing(new IllegalStateException("oops")))).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("oops").hasLineCount(1);
    assertThat(out.resolve("run.log")).content().contains("at dev.forerun");
    assertThat(run(context -> {})).isZero();
  }

  @Test
  void aFailureAfterResultsKeepsThemAndSaysSoInTheReport() {
    Consumer<RunContext> first = context -> context.writeSummary(new Summary());
    assertThat(run(first.andThen(failing(new RunFailedException("node lost"))))).isEqualTo(1);
    assertThat(out.resolve("report.html")).content(UTF_8).contains("The run failed: node lost");
    assertThat(run(context -> {})).isEqualTo(2);
  }

  @Test
  void aStopReachesListenersThatComeBeforeOrAfterIt() {
    AtomicInteger heard = new AtomicInteger();
    run(
        context -> {
          context.onStop(heard::incrementAndGet);
          console.stop().request();
          context.onStop(heard::incrementAndGet);
          assertThat(context.isStopRequested()).isTrue();
        });
    assertThat(heard).hasValue(2);
  }
}
