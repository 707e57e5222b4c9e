package dev.forerun.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.forerun.cli.internal.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;

/** One command, run in the test's own process. */
public record CliRun(int exitCode, String out, String err) {
  /** The project's root directory. */
  public static final Path ROOT = Path.of(System.getProperty("forerun.root"));

  /** Each argument is passed as its text, so paths and numbers can be given as they are. */
  public static CliRun of(Object... args) {
    return withInput(InputStream.nullInputStream(), args);
  }

  public static CliRun withInput(InputStream in, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int code = Cli.execute(new Console(in, out, err, 0), words);
    return new CliRun(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  public static JsonNode summary(Path runDirectory) {
    try {
      return new ObjectMapper().readTree(runDirectory.resolve("summary.json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
