package dev.forerun.cli.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Hosts in network namespaces of their own, which reach nothing but each other. Needs no root. */
final class Network implements AutoCloseable {
  private final Process wires;
  private final String[] holders;

  Network(Path directory, int hosts) throws IOException {
    Path script = directory.resolve("switch.py");
    Files.copy(Network.class.getResourceAsStream("switch.py"), script);
    String command = "exec unshare -rn python3 \"$0\" " + hosts;
    wires = new ProcessBuilder("sh", "-c", command, script.toString()).start();
    String line = wires.inputReader().readLine();
    assumeTrue(line != null, "this machine does not let a user make network namespaces");
    holders = line.split(" ", -1);
  }

  /** What to put before a command to run it on the host 10.9.0.N. */
  List<String> on(int host) {
    return List.of("nsenter", "-t", holders[host - 1], "-U", "-n", "--preserve-credentials");
  }

  /** See switch.py. Returns how many packets the workers have tried to send each other. */
  int set(String fault) throws IOException {
    wires.getOutputStream().write((fault + "\n").getBytes(UTF_8));
    wires.getOutputStream().flush();
    return Integer.parseInt(wires.inputReader().readLine());
  }

  @Override
  public void close() {
    wires.destroyForcibly().onExit().join();
  }
}
