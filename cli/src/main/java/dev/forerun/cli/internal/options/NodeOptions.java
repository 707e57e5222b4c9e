package dev.forerun.cli.internal.options;

import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that a coordinator and a worker node have in common. */
public final class NodeOptions {
  private static final int MOST_WORKERS = 10_000;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Workers in this process. The default is one for each core.")
  @Nullable Integer workers;

  @Option(names = "--config", paramLabel = "FILE", description = "A cluster profile, in HOCON.")
  @Nullable Path config;

  @Option(
      names = "--tls",
      paramLabel = "DIR",
      description = "The cluster's certificates, from 'forerun certificates DIR'.")
  @Nullable String tls;

  @Option(
      names = "--insecure",
      description = "Go beyond this machine without TLS: whoever can connect can run code.")
  boolean insecure;

  /** The profile and the environment, under these options and the role's own. */
  public ClusterSettings settings(Map<String, Object> roleFlags) {
    Map<String, Object> flags = new HashMap<>(roleFlags);
    if (tls != null) {
      flags.put("tls", tls);
    }
    if (insecure) {
      flags.put("insecure", true);
    }
    return ClusterSettings.load(config, System.getenv(), flags);
  }

  public int workers(OptionalInt configured, int least) {
    int count =
        workers != null ? workers : configured.orElse(Runtime.getRuntime().availableProcessors());
    if (count < least || count > MOST_WORKERS) {
      throw new InputException(
          "%s %s is out of range; give a number from %s to %s"
              .formatted(workers != null ? "--workers" : "workers =", count, least, MOST_WORKERS));
    }
    return count;
  }
}
