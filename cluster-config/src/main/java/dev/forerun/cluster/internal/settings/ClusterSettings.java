package dev.forerun.cluster.internal.settings;

import com.typesafe.config.Config;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How a node takes part in a cluster. One profile serves both roles: each reads its own keys.
 *
 * @param listen where the coordinator listens; without it a run is local
 * @param advertise the coordinator's address as workers see it, if that differs
 * @param ship further files and directories that the model needs
 * @param join where a worker node looks for the coordinator
 * @param host a worker node's own address, if it is not to be chosen by the route to the
 *     coordinator
 * @param patience how long a worker node waits for a coordinator
 * @param failureTimeout the silence after which a node counts as lost
 * @param akka the profile's own Akka settings
 */
public record ClusterSettings(
    Optional<Endpoint> listen,
    Optional<Endpoint> advertise,
    List<Path> ship,
    List<Endpoint> join,
    Optional<Endpoint> host,
    boolean stay,
    Duration patience,
    OptionalInt workers,
    Security security,
    Duration failureTimeout,
    Config akka) {

  /**
   * Flags win over the environment, and the environment over the file.
   *
   * @param file a HOCON profile; by default the one that FORERUN_CONFIG names, if any
   * @param flags values by key, such as "listen": strings, or lists of strings
   */
  public static ClusterSettings load(
      @Nullable Path file, Map<String, String> environment, Map<String, ?> flags) {
    Profile profile = Profile.read(file, environment, flags);
    ClusterSettings settings =
        new ClusterSettings(
            profile.text("listen").map(text -> Endpoint.parse(profile.place("listen"), text, true)),
            profile
                .text("advertise")
                .map(text -> Endpoint.parse(profile.place("advertise"), text, false)),
            profile.list("ship").stream().map(text -> profile.path("ship", text)).toList(),
            profile.list("join").stream()
                .map(text -> Endpoint.parse(profile.place("join"), text, !text.startsWith("_")))
                .toList(),
            profile.text("host").map(text -> Endpoint.parse(profile.place("host"), text, false)),
            profile.flag("stay"),
            profile.duration("wait", Duration.ofSeconds(1)),
            profile.count("workers"),
            new Security(
                profile.text("tls").map(text -> profile.path("tls", text)),
                profile.text("tls-password").orElse(""),
                profile.flag("insecure")),
            profile.duration("failure-timeout", Duration.ofSeconds(2)),
            profile.akka());
    if (settings.join().stream().anyMatch(seed -> seed.port() == 0 && !seed.isService())) {
      throw new InputException(
          profile.place("join")
              + ": port 0 cannot be joined; give the port that the coordinator printed");
    }
    return settings;
  }
}
