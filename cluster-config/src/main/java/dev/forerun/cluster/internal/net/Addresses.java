package dev.forerun.cluster.internal.net;

import akka.actor.Address;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * This machine's addresses. Nothing here sends a packet.
 *
 * <p>Akka drops a message whose address is not spelt as the receiver spells its own, so every node
 * goes by its IP address, however the user named it.
 */
public final class Addresses {
  private Addresses() {}

  public static String spell(InetAddress address) {
    String text = address.getHostAddress();
    return address instanceof Inet6Address ? "[" + text.replaceFirst("%.*", "") + "]" : text;
  }

  public static String spell(InetSocketAddress address) {
    return spell(address.getAddress()) + ":" + address.getPort();
  }

  public static String spell(Address member) {
    return member.hostPort().replaceFirst(".*@", "");
  }

  public static Address akka(InetSocketAddress address) {
    return new Address("akka", "forerun", spell(address.getAddress()), address.getPort());
  }

  /** What a node that listens on every interface goes by: its host name's address if it can. */
  public static InetAddress primary() {
    try {
      InetAddress named = InetAddress.getLocalHost();
      if (!named.isLoopbackAddress() && isOwn(named)) {
        return named;
      }
    } catch (UnknownHostException unnamed) {
      // The interfaces will tell.
    }
    return interfaces().stream()
        .flatMap(NetworkInterface::inetAddresses)
        .filter(address -> address instanceof Inet4Address)
        .filter(address -> !address.isLoopbackAddress() && !address.isLinkLocalAddress())
        .findFirst()
        .orElseGet(InetAddress::getLoopbackAddress);
  }

  private static List<NetworkInterface> interfaces() {
    try {
      List<NetworkInterface> all = Collections.list(NetworkInterface.getNetworkInterfaces());
      all.sort(Comparator.comparingInt(NetworkInterface::getIndex));
      return all;
    } catch (IOException none) {
      return List.of();
    }
  }

  private static boolean isOwn(InetAddress address) {
    return address.isLoopbackAddress()
        || interfaces().stream().flatMap(NetworkInterface::inetAddresses).anyMatch(address::equals);
  }

  /** The address from which this machine would reach the peer. */
  public static InetAddress toward(InetSocketAddress peer) {
    if (peer.getAddress().isLoopbackAddress()) {
      return peer.getAddress();
    }
    try (DatagramSocket route = new DatagramSocket()) {
      route.connect(peer);
      return route.getLocalAddress().isAnyLocalAddress() ? primary() : route.getLocalAddress();
    } catch (IOException | UncheckedIOException noRoute) {
      return primary();
    }
  }

  /** The same address, with a free port in place of 0. Throws if it cannot be listened on. */
  public static InetSocketAddress claim(InetSocketAddress address) {
    try {
      return new InetSocketAddress(address.getAddress(), bind(address));
    } catch (IOException refused) {
      String mend =
          address.getAddress().isAnyLocalAddress() || isOwn(address.getAddress())
              ? "choose another port"
              : "give an address of this machine";
      throw new InputException(
          "cannot listen on " + spell(address) + " (" + refused.getMessage() + "); " + mend,
          refused);
    }
  }

  public static boolean isTaken(InetSocketAddress address) {
    try {
      bind(address);
      return false;
    } catch (IOException taken) {
      return true;
    }
  }

  private static int bind(InetSocketAddress address) throws IOException {
    try (Socket socket = new Socket()) {
      socket.setReuseAddress(true);
      socket.bind(address);
      return socket.getLocalPort();
    }
  }
}
