package dev.forerun.benchmarks.cluster;

import dev.forerun.actors.internal.pool.Background;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Worker processes that share a number of workers, and wait for a coordinator on loopback. */
final class WorkerJvms implements AutoCloseable {
  private final String address;
  private final List<Process> processes = new ArrayList<>();

  /** {@code program} gives the main class and its arguments, from an address and a worker count. */
  WorkerJvms(int jvms, int workers, BiFunction<String, String, List<String>> program)
      throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    for (int i = 0; i < jvms; i++) {
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      // These JVMs share the coordinator's cores, which their optimising compilers would take.
      command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
      command.addAll(List.of("-cp", System.getProperty("java.class.path")));
      command.addAll(program.apply(address, Integer.toString((workers + i) / jvms)));
      processes.add(new ProcessBuilder(command).redirectOutput(Redirect.DISCARD).start());
    }
    for (Process process : processes) {
      awaitReady(process);
    }
  }

  private static void awaitReady(Process process) throws IOException {
    String line;
    do {
      line = process.errorReader().readLine();
      if (line == null) {
        throw new IOException("a worker process ended before it was ready");
      }
    } while (!line.startsWith("waiting"));
  }

  String address() {
    return address;
  }

  @Override
  public void close() {
    // They exit by themselves when the study ends, and only then remove their copy of it.
    for (Process process : processes) {
      Background.await(process.onExit(), 10);
      process.destroy();
    }
  }
}
