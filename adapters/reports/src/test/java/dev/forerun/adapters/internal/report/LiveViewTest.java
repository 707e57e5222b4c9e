package dev.forerun.adapters.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class LiveViewTest {
  private final LiveView view =
      LiveView.start(0, "study", () -> List.of(new LiveView.Node("node-a", 7)));

  @AfterEach
  void close() {
    view.close();
  }

  private Socket ask(String request, String host) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), view.address().getPort());
    String head = request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
    socket.getOutputStream().write(head.getBytes(UTF_8));
    return socket;
  }

  private String reply(String request, String host) throws IOException {
    try (Socket socket = ask(request, host)) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GET /, localhost:9000, 200",
    "HEAD /, 127.0.0.1, 200",
    "GET /state.json, [::1]:80, 200",
    "GET /, foreign.example, 403",
    "GET /state.json, localhost.foreign.example, 403",
    "POST /state.json, localhost, 405",
    "GET /summary.json, localhost, 404"
  })
  void onlyReadsAddressedToThisMachineAreAnswered(String request, String host, int status)
      throws IOException {
    assertThat(reply(request, host)).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void aReportIsBuiltOnlyWhenABrowserAsks() throws IOException {
    AtomicInteger builds = new AtomicInteger();
    view.publish(() -> Report.titled("build " + builds.incrementAndGet()));
    assertThat(builds).hasValue(0);
    assertThat(reply("GET /state.json?a", "localhost"))
        .contains("build 1", "running", "node-a", "\"workers\":\"7\"", "on 1 node");
    assertThat(reply("GET /state.json?a", "localhost")).contains("build 2");
  }

  @Test
  void aStuckBuildHoldsUpNeitherTheRunNorItsEnd() throws IOException {
    CompletableFuture<Void> entered = new CompletableFuture<>();
    CompletableFuture<Report> release = new CompletableFuture<>();
    view.publish(
        () -> {
          entered.complete(null);
          return release.join();
        });
    try (Socket browser = ask("GET /state.json?a", "localhost")) {
      entered.join();
      view.publish(() -> Report.titled("later"));
      view.finish(Report.titled("done"));
      view.close();
      assertThat(browser.getInputStream().read()).isEqualTo(-1);
    } finally {
      release.complete(Report.titled("released"));
    }
  }

  @Test
  void theEndIsFinal() throws IOException {
    view.finish(Report.titled("the end"));
    view.publish(() -> Report.titled("late"));
    assertThat(reply("GET /state.json", "localhost")).contains("finished", "the end");
  }

  @Test
  void aFailureKeepsTheLastReportAndSaysWhy() throws IOException {
    view.publish(() -> Report.titled("so far"));
    view.fail("the model crashed");
    assertThat(reply("GET /state.json", "localhost")).contains("so far", "the model crashed");
  }

  @Test
  void aBuildThatThrowsIsReportedOnThePage() throws IOException {
    view.publish(
        () -> {
          throw new IllegalStateException("broken");
        });
    assertThat(reply("GET /state.json", "localhost")).contains("starting", "broken");
  }

  @Test
  void aTakenPortIsAnInputError() {
    assertThatThrownBy(() -> LiveView.start(view.address().getPort(), "second", List::of))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("choose another");
  }
}
