package dev.forerun.cluster.internal.settings;

import dev.forerun.core.model.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port as the user wrote them. Port 0 stands for any free port, or for none given. */
public record Endpoint(String host, int port) {
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([0-9A-Fa-f:.]+)]|([A-Za-z0-9_.-]*))(?::([0-9]{1,5}))?");
  private static final String LOOPBACK = "127.0.0.1";

  /** With no host, as in ":2552" or "2552", it is this machine's loopback address. */
  static Endpoint parse(String key, String text, boolean needsPort) {
    Matcher parts = FORM.matcher(text.matches("[0-9]+") ? ":" + text : text);
    if (!parts.matches() || (needsPort && parts.group(3) == null)) {
      throw new InputException(
          key + ": '" + text + "' is not an address; write HOST:PORT, like 127.0.0.1:2552");
    }
    int port = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    if (port > 65_535) {
      throw new InputException(key + ": there is no port " + port + "; choose one up to 65535");
    }
    String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
    return new Endpoint(host.isEmpty() ? LOOPBACK : host, port);
  }

  /** A name such as _forerun._tcp.example.org, whose DNS SRV records give hosts and ports. */
  public boolean isService() {
    return host.startsWith("_");
  }

  public InetAddress resolve() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException unknown) {
      throw new InputException(
          "the host '" + host + "' is unknown; check its spelling, or give its IP address",
          unknown);
    }
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + (isService() ? "" : ":" + port);
  }
}
