package dev.forerun.adapters.internal.program;

import dev.forerun.adapters.internal.io.Scratch;
import dev.forerun.adapters.internal.process.Reaper;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.RunFailedException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One start of the program. Closing it ends the program and removes its directory. */
final class ProgramRun implements AutoCloseable {
  private static final int LAST_BYTES = 1200;
  private static final int LAST_LINES = 12;
  private static final Path SCRATCH = Scratch.directory();

  private final Path directory;
  private final Path printed;
  private final Path errors;
  private final Path table;
  private final Process process;
  private boolean kept;

  ProgramRun(ProgramSetup setup, Placeholders.Values values) {
    try {
      directory = Files.createTempDirectory(SCRATCH, "forerun-simulation-");
    } catch (IOException e) {
      throw new ModelUnavailableException(
          "the model has no directory to run in (" + e + "); set TMPDIR to one with room");
    }
    printed = directory.resolve("forerun.stdout");
    errors = directory.resolve("forerun.stderr");
    Placeholders.Template outputs = setup.outputs();
    try {
      table = outputs == null ? printed : directory.resolve(outputs.fill(values));
      ProcessBuilder builder =
          new ProcessBuilder(Reaper.inOwnGroup(setup.prepare(directory, values)))
              .directory(directory.toFile())
              .redirectOutput(printed.toFile())
              .redirectError(errors.toFile());
      builder.environment().put("PWD", directory.toString());
      process = builder.start();
      Reaper.started(process.pid());
      process.getOutputStream().close();
    } catch (IOException | UncheckedIOException | InputException e) {
      remove(directory);
      if (Thread.currentThread().isInterrupted()) {
        throw new RunFailedException("the simulation was cancelled", e);
      }
      throw new ModelUnavailableException(
          "the model cannot start: " + (e instanceof InputException ? e.getMessage() : e));
    }
  }

  /** The exit code. */
  int await() throws InterruptedException {
    return process.waitFor();
  }

  ModelOutputs outputs(List<String> wanted) {
    if (table.toFile().length() == 0) {
      throw new InputException(
          table.equals(printed)
              ? "it printed nothing"
              : "it left nothing in " + directory.relativize(table) + others());
    }
    return OutputTable.read(table, wanted);
  }

  private String others() {
    String[] names = Objects.requireNonNullElse(directory.toFile().list(), new String[0]);
    List<String> shown =
        Arrays.stream(names)
            .filter(name -> !name.startsWith("forerun."))
            .sorted()
            .limit(12)
            .toList();
    return shown.isEmpty() ? "" : " (there is " + String.join(", ", shown) + ")";
  }

  /** The end of its standard error, or else of its standard output, ready to follow a sentence. */
  String lastWords() throws IOException {
    try (RandomAccessFile file =
        new RandomAccessFile((errors.toFile().length() > 0 ? errors : printed).toFile(), "r")) {
      byte[] end = new byte[(int) Math.min(LAST_BYTES, file.length())];
      file.seek(file.length() - end.length);
      file.readFully(end);
      List<String> lines = new String(end, StandardCharsets.UTF_8).strip().lines().toList();
      return lines.isEmpty()
          ? ""
          : ":\n  "
              + String.join(
                  "\n  ", lines.subList(Math.max(0, lines.size() - LAST_LINES), lines.size()));
    }
  }

  Path keep() {
    kept = true;
    return directory;
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join();
    }
    Reaper.ended(process.pid());
    if (!kept) {
      remove(directory);
    }
  }

  /** Links are removed, and not followed. */
  private static void remove(Path directory) {
    try (Stream<Path> all = Files.walk(directory)) {
      all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException | UncheckedIOException stillInUse) {
      // What is left lies in the temporary directory.
    }
  }
}
