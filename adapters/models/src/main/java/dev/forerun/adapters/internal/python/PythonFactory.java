package dev.forerun.adapters.internal.python;

import dev.forerun.adapters.internal.io.Resources;
import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.process.ModelProcess;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Starts a function's interpreters, and gathers which parameters it has read in any of them. */
final class PythonFactory implements NamedModelFactory {
  private static final String BOOT =
      "import sys;exec(compile(sys.stdin.buffer.read(%s),'<forerun>','exec'))";

  /** Workers are the parallelism, and a set's order must not differ between them. */
  private static final Map<String, String> ENVIRONMENT =
      Map.of(
          "OMP_NUM_THREADS", "1",
          "PYTHONHASHSEED", "0",
          "PYTHONIOENCODING", "utf-8:backslashreplace",
          "MPLBACKEND", "Agg");

  private final Interpreter interpreter;
  private final String configuration;
  private final ModelInputs inputs;
  private final Consumer<String> log;
  private final Set<String> read = ConcurrentHashMap.newKeySet();
  private volatile boolean hasAnswered;

  PythonFactory(
      Interpreter interpreter, String configuration, ModelInputs inputs, Consumer<String> log) {
    this.interpreter = interpreter;
    this.configuration = configuration;
    this.inputs = inputs;
    this.log = log;
  }

  @Override
  public NamedModel open() throws InterruptedException {
    return new PythonModel(this);
  }

  @Override
  public boolean restartsWhenCancelled() {
    return true;
  }

  /** The bridge comes through the pipe, so it needs no file and no installing. */
  Bridge start() {
    // A JSON string is also a Python one.
    byte[] source =
        (new String(Resources.beside(PythonFactory.class, "bridge.py"), StandardCharsets.UTF_8)
                + "\nmain(json.loads("
                + ModelInputs.quoted(configuration)
                + "))\n")
            .getBytes(StandardCharsets.UTF_8);
    String program = interpreter.locate().toString();
    ModelProcess process =
        ModelProcess.start(
            List.of(program, "-c", BOOT.formatted(source.length)),
            interpreter.study().directory(),
            ENVIRONMENT,
            log);
    process.send(source);
    return new Bridge(process, program, inputs.wholeNumbers(), read::addAll);
  }

  void answered() {
    if (!hasAnswered) {
      hasAnswered = true;
    }
  }

  List<String> unread() {
    return hasAnswered
        ? inputs.unread(List.copyOf(read), "the function has not read %s in any simulation so far")
        : List.of();
  }
}
