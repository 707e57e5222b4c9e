package dev.forerun.cluster.internal.worker;

import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.cluster.internal.shipping.StudyCopy;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.protocol.internal.Codec;
import dev.forerun.protocol.internal.Codecs;
import dev.forerun.protocol.internal.Manifest;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task in a JVM of its own. From afar, a node that a task has crashed looks just like one
 * that was preempted or cut off. A child that dies under one task while its node lives on is proof.
 */
final class ChildJvm {
  /** Whatever kills all of a node's processes has reached the node too within this time. */
  private static final long OUTLIVE_MILLIS = 2000;

  private static final String REQUEST = "request";
  private static final String RUNNING = "running";
  private static final String RESULT = "result";
  private static final Codec<Request> REQUESTS = Codec.of(Request.class);

  record Request(
      String loader, Manifest manifest, String root, Map<String, byte[]> shared, byte[] task) {}

  /** The task's encoded result, or else how its process died. */
  record Outcome(byte[] result, @Nullable String crash) {}

  private ChildJvm() {}

  /** Empty if the child met an ordinary error, which running the task in place will report. */
  static Optional<Outcome> run(Request request) throws IOException, InterruptedException {
    Path exchange = Files.createTempDirectory(Path.of(request.root()), ".task");
    Files.write(exchange.resolve(REQUEST), REQUESTS.encode(request));
    Process child = start(exchange);
    try {
      int code = child.waitFor();
      if (Files.exists(exchange.resolve(RUNNING))) {
        Thread.sleep(OUTLIVE_MILLIS);
        String crash = "a process that ran only this task died with exit code " + code;
        return Optional.of(new Outcome(new byte[0], crash));
      }
      Path result = exchange.resolve(RESULT);
      return Files.exists(result)
          ? Optional.of(new Outcome(Files.readAllBytes(result), null))
          : Optional.empty();
    } finally {
      child.descendants().forEach(ProcessHandle::destroyForcibly);
      child.destroyForcibly();
      StudyCopy.delete(exchange);
    }
  }

  private static Process start(Path exchange) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // A debugger's or a monitor's port is taken already.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !option.matches("-(agent|javaagent|Xrun|Dcom.sun.management).*"))
        .forEach(command::add);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(ChildJvm.class.getName(), exchange.toString()));
    return new ProcessBuilder(command).inheritIO().redirectInput(Redirect.PIPE).start();
  }

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Background.daemon("forerun-lifeline", ChildJvm::dieWithTheNode).start();
    Locale.setDefault(Locale.ROOT);
    Path exchange = Path.of(args[0]);
    try (Engine engine = Engine.local(1)) {
      Request request = REQUESTS.decode(Files.readAllBytes(exchange.resolve(REQUEST)));
      StudyLoader loader =
          Class.forName(request.loader())
              .asSubclass(StudyLoader.class)
              .getConstructor()
              .newInstance();
      StudyCopy study = new StudyCopy(request.manifest(), Path.of(request.root()));
      perform(engine, loader.load(study), request, exchange);
    } finally {
      System.exit(0);
    }
  }

  private static <T, R> void perform(
      Engine engine, Workload<T, R> workload, Request request, Path exchange) throws IOException {
    Codecs<T, R> codecs = Codecs.of(workload);
    List<Shared> shared = new ArrayList<>();
    request
        .shared()
        .forEach((key, bytes) -> shared.add(new Shared(key, codecs.shared().decode(bytes))));
    T task = codecs.tasks().decode(request.task());
    Files.createFile(exchange.resolve(RUNNING));
    try {
      R result = Tasks.await(engine.open(workload).submit(task, shared));
      Path whole = Files.write(exchange.resolve(REQUEST), codecs.results().encode(result));
      Files.move(whole, exchange.resolve(RESULT));
    } finally {
      Files.delete(exchange.resolve(RUNNING));
    }
  }

  private static void dieWithTheNode() {
    try {
      System.in.readAllBytes();
    } catch (IOException closed) {
      // That is the end of the node too.
    }
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(1);
  }
}
