package dev.forerun.adapters.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Serves a running study's report, read-only, to browsers on this machine. */
public final class LiveView implements AutoCloseable {
  /** A process that offers workers. */
  public record Node(String name, int workers) {}

  private static final int MAX_CONNECTIONS = 64;
  private static final long FAREWELL_MILLIS = 2000;

  /** Any other name could be a foreign site's, rebound to this machine. Tunnels change the port. */
  private static final Pattern OWN_HOST =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

  private final HttpServer server;
  private final LiveState state;
  private final ExecutorService threads =
      new ThreadPoolExecutor(
          0, MAX_CONNECTIONS, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), LiveView::daemon);

  private LiveView(HttpServer server, LiveState state) {
    this.server = server;
    this.state = state;
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  /** Listens on this loopback port, or on a free one for 0. */
  public static LiveView start(int port, String title, Supplier<List<Node>> nodes) {
    if (port < 0 || port > 65535) {
      throw new InputException(port + " is not a port; give one from 1 to 65535");
    }
    LiveState state = new LiveState(Report.titled(title).answer("The run is starting."), nodes);
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      return new LiveView(HttpServer.create(new InetSocketAddress(loopback, port), 0), state);
    } catch (IOException e) {
      throw new InputException(
          "the live view cannot listen on port "
              + port
              + " ("
              + e.getMessage()
              + "); choose another",
          e);
    }
  }

  public URI address() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }

  /** Returns at once. The supplier is called on another thread, and only when a browser asks. */
  public void publish(Supplier<Report> report) {
    state.publish(report);
  }

  public void finish(Report report) {
    state.finish(report);
  }

  public void fail(String message) {
    state.fail(message);
  }

  /** Gives open browsers two seconds at most to fetch the final state, then stops listening. */
  @Override
  public void close() {
    state.fail("The run was stopped before it finished.");
    try {
      state.awaitWatchers(FAREWELL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    threads.shutdownNow();
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
      String path = exchange.getRequestURI().getPath();
      if (hosts.size() != 1 || !OWN_HOST.matcher(hosts.get(0)).matches()) {
        refuse(exchange, 403, "Open this page as " + address());
      } else if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        refuse(exchange, 405, "The live view is read-only.");
      } else if (path.equals("/")) {
        send(exchange, 200, "text/html", Page.live(state.current().json()));
      } else if (path.equals("/state.json")) {
        sendState(exchange);
      } else {
        refuse(exchange, 404, "The live view is at " + address());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The page names itself in the query, and is answered when there is something new. */
  private void sendState(HttpExchange exchange) throws IOException, InterruptedException {
    String watcher = exchange.getRequestURI().getRawQuery();
    LiveState.Snapshot snapshot = watcher == null ? state.current() : state.next(watcher);
    try {
      send(exchange, 200, "application/json", snapshot.json());
    } finally {
      if (watcher != null && snapshot.last()) {
        state.sawTheEnd(watcher);
      }
    }
  }

  private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
    send(exchange, status, "text/plain", why + "\n");
  }

  private static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    byte[] body = text.getBytes(UTF_8);
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Cache-Control", "no-store");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
    exchange.close();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "forerun-live-view");
    thread.setDaemon(true);
    return thread;
  }
}
