package dev.forerun.cli.internal.options;

import dev.forerun.actors.internal.Engine;
import dev.forerun.cli.internal.terminal.StopRequest;
import dev.forerun.cluster.internal.coordinator.ClusterEngine;
import dev.forerun.studies.internal.kind.LoadedStudy;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** The options that say where a study's tasks run, and the engine that they lead to. */
public final class EngineOptions {
  @Mixin CoordinatorOptions options = new CoordinatorOptions();

  private CoordinatorOptions.@Nullable Placement placement;
  private @Nullable Engine engine;

  /** Checks the options, and starts what can start while the study is still being read. */
  void warmUp() {
    placement = options.placement();
    if (placement.cluster().isEmpty()) {
      engine = Engine.local(placement.workers());
    }
  }

  /** Called once, after {@link #warmUp}, when the study is valid and has its directory. */
  Engine start(LoadedStudy study, Consumer<String> notices) {
    if (engine == null) {
      engine = Objects.requireNonNull(placement).coordinate(study, notices);
    }
    return engine;
  }

  /**
   * May be called again, and whether or not anything has started. The worker nodes of a run that
   * was asked to stop wait for it to be resumed.
   */
  void close(StopRequest stop) {
    if (stop.isRequested() && engine instanceof ClusterEngine cluster) {
      cluster.suspend();
    } else if (engine != null) {
      engine.close();
    }
    engine = null;
  }
}
