package dev.forerun.cluster.internal.coordinator;

import dev.forerun.actors.internal.ClusterProvider;
import dev.forerun.actors.internal.Engine;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.shipping.HostProgram;
import dev.forerun.cluster.internal.shipping.StudyBundle;
import dev.forerun.core.internal.Release;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes a host program a coordinator. */
public final class HostedClusters implements ClusterProvider {
  @Override
  public Engine listen(
      @Nullable Path profile,
      Map<String, String> flags,
      WorkloadRecipe workload,
      Consumer<String> notices) {
    ClusterSettings settings = ClusterSettings.load(profile, System.getenv(), flags);
    if (settings.listen().isEmpty()) {
      throw new InputException("the cluster's settings have no address; set listen to HOST:PORT");
    }
    int workers = settings.workers().orElse(Runtime.getRuntime().availableProcessors());
    StudyBundle bundle = HostProgram.bundle(workload, settings.ship());
    return new ClusterEngine(settings, Release.version(), bundle, workers, notices);
  }
}
