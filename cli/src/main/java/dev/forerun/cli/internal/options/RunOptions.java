package dev.forerun.cli.internal.options;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.cli.internal.logging.LibraryLog;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.cli.internal.terminal.Failure;
import dev.forerun.core.internal.Release;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.Publisher;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;

/** A mixin for commands that run a study: it sets up the {@link RunContext} and takes it down. */
public final class RunOptions {
  @Mixin EngineOptions engine = new EngineOptions();
  @Mixin WatchOptions watch = new WatchOptions();

  /**
   * Loads the study while the engine starts, opens the directory once the study is known to be
   * valid, and runs the body. The last report published is written however the body ends.
   */
  public void execute(
      Console console,
      Supplier<LoadedStudy> load,
      Function<LoadedStudy, RunDirectory> open,
      Consumer<RunContext> body) {
    try {
      engine.warmUp();
      LoadedStudy study = load.get();
      watch.listen(study);
      try (RunDirectory directory = open.apply(study)) {
        runIn(directory, study, console, body);
      }
    } finally {
      engine.close(console.stop());
      watch.close();
    }
  }

  private void runIn(
      RunDirectory directory, LoadedStudy study, Console console, Consumer<RunContext> body) {
    LibraryLog.sendTo(directory::log);
    directory.log(
        "forerun %s: %s, %s, seed %s"
            .formatted(
                Release.version(),
                study.file().source().name(),
                study.kind().name(),
                study.seed()));
    Publisher publisher = new Publisher(directory);
    Consumer<String> log = directory::log;
    Consumer<String> notices = log.andThen(console::note);
    try {
      RunContext context =
          new RunContext(console, study, directory, engine.start(study, notices), publisher);
      watch.show(context, publisher);
      body.accept(context);
      console.endProgress();
      publisher.finish();
      context.note("Results are in " + FileProblem.shown(directory.path()));
    } catch (RuntimeException | Error thrown) {
      fail(Failure.of(thrown), directory, publisher);
      throw thrown;
    } finally {
      // Workers may still write to the log, and hold files, until the engine has closed.
      engine.close(console.stop());
      publisher.close();
    }
  }

  private static void fail(Failure failure, RunDirectory directory, Publisher publisher) {
    directory.log("failed: " + failure.trace());
    publisher.fail(failure.message());
    if (failure.isWrongInput() && !directory.hasResults()) {
      directory.discard();
    }
  }
}
