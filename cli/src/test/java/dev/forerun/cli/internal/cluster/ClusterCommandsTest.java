package dev.forerun.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.actors.internal.pool.Background;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.options.StudyKinds;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(200)
class ClusterCommandsTest {
  /** The tables that hold measured run times. */
  private static final List<String> TIMED = List.of("trade-off.csv");

  @TempDir Path directory;

  /** Inferences are compared under faults, with real processes. */
  static Stream<String> otherKinds() {
    return StudyKinds.names().stream().filter(kind -> !kind.equals("infer"));
  }

  @ParameterizedTest
  @MethodSource("otherKinds")
  void everyKindOfStudyGivesTheSameTablesOnACluster(String kind) throws IOException {
    assertThat(CliRun.of("init", kind, directory).exitCode()).isZero();
    Path study = directory.resolve("study.yaml");
    Path local = directory.resolve("local");
    Path spread = directory.resolve("spread");
    String address = Jvm.freeAddress();
    CompletableFuture<CliRun> worker =
        CompletableFuture.supplyAsync(
            () -> CliRun.of("worker", "--join", address, "--workers", 3, "--wait", "3m"),
            Background.EXECUTOR);

    assertThat(CliRun.of("run", study, "--out", local, "--seed", 3).exitCode()).isZero();
    CliRun run =
        CliRun.of("run", study, "--out", spread, "--seed", 3, "--listen", address, "--workers", 0);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(worker.join().exitCode()).isZero();
    List<Path> tables;
    try (Stream<Path> files = Files.list(local)) {
      tables =
          files
              .filter(file -> file.toString().endsWith(".csv"))
              .filter(file -> !TIMED.contains(file.getFileName().toString()))
              .toList();
    }
    assertThat(tables)
        .isNotEmpty()
        .allSatisfy(
            table ->
                assertThat(spread.resolve(table.getFileName())).hasSameTextualContentAs(table));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "worker | give --join HOST:PORT",
        "worker --join localhost | --join: 'localhost' is not an address",
        "worker --config nowhere.conf | there is no profile nowhere.conf",
        "run study.yaml --workers 0 | add --listen",
        "run study.yaml --insecure | are for a cluster",
        "run study.yaml --listen 0 --tls nowhere | forerun certificates",
        "certificates keys --days 0 | --days 0 is out of range"
      })
  void aMistakeIsExplained(String words, String message) {
    CliRun run = CliRun.of((Object[]) words.split(" ", -1));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
  }

  @Test
  void aPortInUseIsExplained() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CliRun run = CliRun.of("run", "study.yaml", "--listen", "127.0.0.1:" + taken.getLocalPort());
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.err()).contains("choose another port");
    }
  }
}
