package dev.forerun.cluster.internal.worker;

import akka.actor.typed.ActorSystem;
import akka.discovery.Discovery;
import akka.discovery.Lookup;
import akka.discovery.ServiceDiscovery;
import dev.forerun.actors.internal.ActorSystems;
import dev.forerun.cluster.internal.net.Addresses;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.settings.Endpoint;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** Finds which of the addresses to join has a coordinator. Names are looked up anew each time. */
final class Locator implements AutoCloseable {
  private static final int CONNECT_MILLIS = 2000;
  private static final int HANDSHAKE_MILLIS = 10_000;
  private static final Duration LOOKUP = Duration.ofSeconds(5);

  private final ClusterSettings settings;
  private final Optional<SSLContext> tls;
  private @Nullable ActorSystem<Void> lookups;
  private String obstacle = "nothing listens there";

  Locator(ClusterSettings settings) {
    this.settings = settings;
    tls = settings.security().context();
    for (Endpoint seed : settings.join()) {
      if (seed.isService() && !Lookup.isValidSrv(seed.host())) {
        throw new InputException(
            "'" + seed + "' is not a service's name; write it like _forerun._tcp.example.org");
      }
    }
  }

  /** Why no coordinator has been found so far. */
  String obstacle() {
    return obstacle;
  }

  List<InetSocketAddress> candidates() {
    List<InetSocketAddress> all = new ArrayList<>();
    for (Endpoint seed : settings.join()) {
      all.addAll(seed.isService() ? service(seed) : addresses(seed.host(), seed.port()));
    }
    all.forEach(address -> settings.security().permit(address.getAddress()));
    return all;
  }

  /** Throws an InputException if what listens there has other certificates. */
  Optional<InetSocketAddress> listening(List<InetSocketAddress> candidates) {
    return candidates.stream().filter(this::answers).findFirst().map(this::asItCallsItself);
  }

  /** A coordinator on this machine that listens on every interface goes by the primary address. */
  private InetSocketAddress asItCallsItself(InetSocketAddress found) {
    InetAddress host = found.getAddress();
    if (!settings.security().allowsNetwork()
        || !(host.isAnyLocalAddress() || host.isLoopbackAddress())) {
      return found;
    }
    InetSocketAddress primary = new InetSocketAddress(Addresses.primary(), found.getPort());
    return Addresses.isTaken(primary) ? primary : found;
  }

  private List<InetSocketAddress> addresses(String host, int port) {
    try {
      return Arrays.stream(InetAddress.getAllByName(host))
          .map(address -> new InetSocketAddress(address, port))
          .toList();
    } catch (UnknownHostException notYet) {
      obstacle = "the host '" + host + "' is unknown";
      return List.of();
    }
  }

  private List<InetSocketAddress> service(Endpoint name) {
    if (lookups == null) {
      lookups = ActorSystems.start(settings.akka().withoutPath("akka.actor"));
    }
    List<InetSocketAddress> all = new ArrayList<>();
    try {
      ServiceDiscovery dns = Discovery.get(lookups).loadServiceDiscovery("akka-dns");
      for (ServiceDiscovery.ResolvedTarget target :
          dns.lookup(Lookup.parseSrv(name.host()), LOOKUP)
              .toCompletableFuture()
              .orTimeout(2 * LOOKUP.toSeconds(), TimeUnit.SECONDS)
              .join()
              .getAddresses()) {
        String host = target.getAddress().map(InetAddress::getHostAddress).orElse(target.host());
        target.getPort().ifPresent(port -> all.addAll(addresses(host, (Integer) port)));
      }
    } catch (CompletionException unanswered) {
      obstacle = "DNS does not answer for " + name;
      return List.of();
    }
    if (all.isEmpty()) {
      obstacle = "DNS has no SRV record for " + name;
    }
    return all;
  }

  private boolean answers(InetSocketAddress address) {
    try (Socket socket = new Socket()) {
      socket.connect(address, CONNECT_MILLIS);
      // A socket that is given the very port it calls, with no listener there, connects to itself.
      return !socket.getLocalSocketAddress().equals(address)
          && (tls.isEmpty() || shakesHands(tls.get(), socket, address));
    } catch (IOException absent) {
      obstacle = Addresses.spell(address) + ": " + absent.getMessage();
      return false;
    }
  }

  /** Akka would find the same, but could only keep trying in silence. */
  private boolean shakesHands(SSLContext context, Socket socket, InetSocketAddress address) {
    try (SSLSocket secure =
        (SSLSocket)
            context
                .getSocketFactory()
                .createSocket(socket, address.getHostString(), address.getPort(), true)) {
      secure.setSoTimeout(HANDSHAKE_MILLIS);
      secure.startHandshake();
      return true;
    } catch (IOException failure) {
      if (failure.getCause() instanceof CertificateException) {
        throw new InputException(
            "the coordinator at %s has other certificates than those in %s; copy its directory to this node"
                .formatted(Addresses.spell(address), settings.security().tls().orElseThrow()),
            failure);
      }
      obstacle =
          Addresses.spell(address)
              + " refuses the TLS handshake; start the coordinator with the same --tls directory";
      return false;
    }
  }

  @Override
  public void close() {
    if (lookups != null) {
      ActorSystems.stop(lookups);
    }
  }
}
