package dev.forerun.cli.internal.options;

import dev.forerun.cluster.internal.coordinator.ClusterEngine;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.shipping.StudyBundle;
import dev.forerun.core.internal.Release;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.kind.LoadedStudy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how many workers a run has, and whether other nodes may join it. */
public final class CoordinatorOptions {
  @Mixin NodeOptions node = new NodeOptions();

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Coordinate a cluster: let 'forerun worker' join at this address.")
  @Nullable String listen;

  @Option(
      names = "--advertise",
      paramLabel = "HOST[:PORT]",
      description = "The address by which workers reach this node, if it is not the one above.")
  @Nullable String advertise;

  @Option(
      names = "--ship",
      paramLabel = "PATH",
      description =
          "Send workers a file or directory that the study does not name. May be repeated.")
  List<String> ship = new ArrayList<>();

  /** Where a run's tasks go: to this many workers here, and to a cluster's if there is one. */
  public record Placement(int workers, Optional<ClusterSettings> cluster) {
    public ClusterEngine coordinate(LoadedStudy study, Consumer<String> notices) {
      ClusterSettings settings = cluster.orElseThrow();
      StudyBundle bundle = ShippedStudies.bundle(study, settings.ship());
      return new ClusterEngine(settings, Release.version(), bundle, workers, notices);
    }
  }

  /** Throws an InputException where the options are wrong or the address cannot be had. */
  public Placement placement() {
    Optional<ClusterSettings> settings =
        mentionsCluster() ? Optional.of(node.settings(flags())) : Optional.empty();
    Optional<ClusterSettings> cluster = settings.filter(given -> given.listen().isPresent());
    OptionalInt configured = settings.map(ClusterSettings::workers).orElseGet(OptionalInt::empty);
    if (cluster.isEmpty()) {
      checkLocal(configured);
    }
    cluster.ifPresent(ClusterEngine::check);
    return new Placement(node.workers(configured, cluster.isPresent() ? 0 : 1), cluster);
  }

  private void checkLocal(OptionalInt configured) {
    if (advertise != null || !ship.isEmpty() || node.tls != null || node.insecure) {
      throw new InputException(
          "--advertise, --ship, --tls and --insecure are for a cluster; add --listen HOST:PORT");
    }
    if ((node.workers != null ? node.workers : configured.orElse(1)) == 0) {
      throw new InputException(
          "--workers 0 leaves nobody to do the work; give 1 or more, or add --listen HOST:PORT");
    }
  }

  /** A plain local run does not wait for a profile to be parsed. */
  private boolean mentionsCluster() {
    return listen != null
        || node.config != null
        || Stream.of("FORERUN_CONFIG", "FORERUN_LISTEN", "FORERUN_WORKERS")
            .anyMatch(System.getenv()::containsKey);
  }

  private Map<String, Object> flags() {
    Map<String, Object> flags = new HashMap<>();
    if (listen != null) {
      flags.put("listen", listen);
    }
    if (advertise != null) {
      flags.put("advertise", advertise);
    }
    if (!ship.isEmpty()) {
      flags.put("ship", ship);
    }
    return flags;
  }
}
