package dev.forerun.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A program in a process of its own, with a directory of its own. */
final class Jvm implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 150;

  private final Process process;
  private final Path output;

  /** {@code prefix} is a command that runs the one after it. */
  Jvm(
      Path parent,
      List<String> prefix,
      Map<String, String> environment,
      Class<?> main,
      Object... arguments)
      throws IOException {
    Path home = Files.createTempDirectory(parent, "node");
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:MaxRAM=1600m"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    output = home.resolve("output.txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().put("TMPDIR", home.toString());
    builder.environment().putAll(environment);
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }

  static String freeAddress() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return "127.0.0.1:" + socket.getLocalPort();
    }
  }

  long pid() {
    return process.pid();
  }

  String output() throws IOException {
    return Files.readString(output);
  }

  void signal(String name) throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", "kill -s " + name + " " + pid()).start().waitFor())
        .isZero();
  }

  void awaitOutput(String text, int times) throws Exception {
    await(() -> count(text) >= times);
  }

  int count(String text) throws IOException {
    return (int) Pattern.compile(text).matcher(output()).results().count();
  }

  /** Fails with this process's output if it ends, or takes too long, before the condition holds. */
  void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (process.isAlive() && System.nanoTime() < deadline && !condition.call()) {
      Thread.sleep(50);
    }
    assertThat(condition.call()).withFailMessage("waited in vain; it said:%n%s", output()).isTrue();
  }

  void awaitExit(int code) throws Exception {
    await(() -> !process.isAlive());
    assertThat(process.exitValue()).as("the exit code after:%n%s", output()).isEqualTo(code);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
