package dev.forerun.cli.internal.lineage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.cli.internal.CliRun;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Writes lineage studies into a directory, runs them, and reads the last run's results. */
final class Studies {
  private final Path directory;
  private int runs;

  Studies(Path directory) {
    this.directory = directory;
  }

  Path write(String name, String text) {
    try {
      Files.createDirectories(directory.resolve(name).getParent());
      return Files.writeString(directory.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path study(String keys) {
    runs++;
    return write("study.yaml", "study: lineage\nseed: 1\n" + keys);
  }

  CliRun attempt(String keys, String input) {
    return CliRun.withInput(
        new ByteArrayInputStream(input.getBytes(UTF_8)), "run", study(keys), "--out", out());
  }

  JsonNode run(String keys, String input) {
    CliRun run = attempt(keys, input);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return CliRun.summary(out());
  }

  JsonNode run(String keys) {
    return run(keys, "");
  }

  String refusal(String keys) {
    CliRun run = attempt(keys, "");
    assertThat(run.exitCode()).as(run.err()).isEqualTo(2);
    return run.err();
  }

  Path out() {
    return directory.resolve("out-" + runs);
  }

  double[] column(String file, String name) {
    Table table = Table.read(out().resolve(file), name);
    return IntStream.range(0, table.rows())
        .mapToDouble(row -> table.number(row, table.column(name)))
        .toArray();
  }

  static double probability(JsonNode summary) {
    return summary.at("/low_fidelity/probability_any").doubleValue();
  }
}
