package dev.forerun.api;

import dev.forerun.actors.internal.ClusterProvider;
import dev.forerun.actors.internal.Engine;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a host program listens for {@code forerun worker} nodes. The port is open while a study
 * runs. It never changes; each method gives a new one. It needs forerun-cluster-config on the class
 * path.
 *
 * <pre>{@code
 * WorkerCluster cluster = WorkerCluster.listen("head:2552").with("tls", "keys");
 * }</pre>
 */
public final class WorkerCluster {
  private static final System.Logger LOG = System.getLogger(WorkerCluster.class.getName());

  private final @Nullable Path profile;
  private final Map<String, String> settings;
  private final Consumer<String> notices;

  private WorkerCluster(
      @Nullable Path profile, Map<String, String> settings, Consumer<String> notices) {
    this.profile = profile;
    this.settings = settings;
    this.notices = notices;
  }

  /** At {@code HOST:PORT}. Any host but loopback also needs the setting {@code tls}. */
  public static WorkerCluster listen(String address) {
    return new WorkerCluster(null, Map.of("listen", address), WorkerCluster::log);
  }

  /** As a HOCON profile says: the file that the command line takes with {@code --config}. */
  public static WorkerCluster configured(Path profile) {
    return new WorkerCluster(profile, Map.of(), WorkerCluster::log);
  }

  /** A key of the profile, such as {@code workers}. It wins over the environment and the file. */
  public WorkerCluster with(String key, String value) {
    Map<String, String> more = new HashMap<>(settings);
    more.put(key, value);
    return new WorkerCluster(profile, more, notices);
  }

  /**
   * Hears the address to join, and of each node that comes or goes. It may be called on any thread,
   * and must return at once. By default these lines go to {@code System.Logger}.
   */
  public WorkerCluster onNotice(Consumer<String> listener) {
    return new WorkerCluster(profile, settings, listener);
  }

  Engine open(ClusterProvider.WorkloadRecipe workload) {
    return ServiceLoader.load(ClusterProvider.class, ClusterProvider.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "a cluster needs the dependency dev.forerun:forerun-cluster-config"))
        .listen(profile, settings, workload, notices);
  }

  private static void log(String notice) {
    LOG.log(System.Logger.Level.INFO, notice);
  }
}
