package dev.forerun.cli.internal;

import dev.forerun.actors.Engine;
import dev.forerun.core.model.InputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a study's tasks run, and the engine that they lead to. */
public final class EngineOptions {
  private static final int MAX_WORKERS = 10_000;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Workers in this process. The default is one for each core.")
  int workers = Runtime.getRuntime().availableProcessors();

  private @Nullable Engine engine;

  /** Checks the options, and starts what can start while the study is still being read. */
  void warmUp() {
    if (workers < 1 || workers > MAX_WORKERS) {
      throw new InputException(
          "--workers " + workers + " is out of range; give a number from 1 to " + MAX_WORKERS);
    }
    engine = Engine.local(workers);
  }

  /** Called once, after {@link #warmUp}, when the study is valid and has its directory. */
  Engine start(LoadedStudy study, Console console) {
    return Objects.requireNonNull(engine);
  }

  /** May be called again, and whether or not anything has started. */
  void close() {
    if (engine != null) {
      engine.close();
      engine = null;
    }
  }
}
