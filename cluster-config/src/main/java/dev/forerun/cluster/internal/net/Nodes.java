package dev.forerun.cluster.internal.net;

import akka.actor.typed.ActorSystem;
import akka.cluster.typed.Cluster;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import dev.forerun.actors.internal.ActorSystems;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.settings.Security;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Starts the actor system with which a node of either role is a member of the cluster. */
public final class Nodes {
  public static final String COORDINATOR = "coordinator";
  public static final String WORKER = "worker";

  private static final String ARTERY = "akka.remote.artery.";
  private static final String SSL = ARTERY + "ssl.config-ssl-engine.";

  private Nodes() {}

  public static ActorSystem<Void> start(
      ClusterSettings settings, String role, InetSocketAddress bind, InetSocketAddress known) {
    try {
      ActorSystem<Void> system = ActorSystems.start(config(settings, role, bind, known));
      Cluster.get(system);
      return system;
    } catch (ConfigException wrong) {
      throw new InputException("the profile's akka block is wrong: " + wrong.getMessage(), wrong);
    } catch (RuntimeException failure) {
      throw new RunFailedException(
          "cannot start a node on " + Addresses.spell(bind) + ": " + failure.getMessage(), failure);
    }
  }

  static Config config(
      ClusterSettings settings, String role, InetSocketAddress bind, InetSocketAddress known) {
    settings.security().permit(bind.getAddress());
    Map<String, Object> fixed = new HashMap<>();
    fixed.put("akka.actor.provider", "cluster");
    fixed.put("akka.actor.allow-java-serialization", false);
    fixed.put("akka.cluster.roles", List.of(role));
    fixed.put("akka.cluster.multi-data-center.self-data-center", role);
    fixed.put("akka.cluster.seed-nodes", List.of());
    fixed.put(ARTERY + "enabled", true);
    fixed.put(ARTERY + "transport", "tcp");
    fixed.put(ARTERY + "canonical.hostname", Addresses.spell(known.getAddress()));
    fixed.put(ARTERY + "canonical.port", known.getPort());
    fixed.put(ARTERY + "bind.hostname", bind.getAddress().getHostAddress());
    fixed.put(ARTERY + "bind.port", bind.getPort() == 0 ? "" : bind.getPort());
    if (role.equals(WORKER)) {
      fixed.put("akka.cluster.periodic-tasks-initial-delay", "200d");
    }
    settings.security().tls().ifPresent(tls -> addTls(fixed, tls, settings.security().password()));

    return ConfigFactory.parseMap(fixed)
        .withFallback(settings.akka())
        .withFallback(
            ConfigFactory.parseResources(
                Nodes.class.getClassLoader(), "dev/forerun/cluster/node.conf"));
  }

  private static void addTls(Map<String, Object> fixed, Path directory, String password) {
    fixed.put(ARTERY + "transport", "tls-tcp");
    fixed.put(SSL + "require-mutual-authentication", true);
    fixed.put(SSL + "key-store", directory.resolve(Security.KEY_STORE).toString());
    fixed.put(SSL + "trust-store", directory.resolve(Security.TRUST_STORE).toString());
    for (String key : List.of("key-store-password", "key-password", "trust-store-password")) {
      fixed.put(SSL + key, password);
    }
  }
}
