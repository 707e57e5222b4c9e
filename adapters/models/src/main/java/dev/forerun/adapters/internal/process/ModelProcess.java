package dev.forerun.adapters.internal.process;

import dev.forerun.core.internal.work.ModelUnavailableException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.spi.AbstractInterruptibleChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One running program and its pipes. Closing it kills it and its descendants. It is an
 * interruptible channel because a read from a pipe ignores interrupts: this way one closes it.
 */
public final class ModelProcess extends AbstractInterruptibleChannel {
  public static final int LONGEST_REPLY = 256 << 20;
  private static final int LONGEST_LOG_LINE = 16 << 10;
  private static final int LINES_KEPT = 12;

  private final Process process;
  private final Lines output;
  private final Consumer<String> log;
  private final Thread errorReader;
  private final Deque<String> lastErrors = new ArrayDeque<>();
  private final long startedAt = System.nanoTime();
  private volatile boolean inputClosed;

  public static ModelProcess start(
      List<String> command, Path directory, Map<String, String> unlessSet, Consumer<String> log) {
    ProcessBuilder builder =
        new ProcessBuilder(Reaper.inOwnGroup(command)).directory(directory.toFile());
    builder.environment().put("PYTHONUNBUFFERED", "1");
    unlessSet.forEach(builder.environment()::putIfAbsent);
    try {
      return new ModelProcess(builder.start(), log);
    } catch (IOException refused) {
      throw new ModelUnavailableException("the model cannot start: " + refused.getMessage());
    }
  }

  private ModelProcess(Process process, Consumer<String> log) {
    this.process = process;
    this.log = log;
    Reaper.started(process.pid());
    // An orphan could otherwise hold the pipes open, and its parent's death would go unseen.
    var unused = process.onExit().thenRun(() -> Reaper.ended(process.pid()));
    output = new Lines(process.getInputStream(), LONGEST_REPLY);
    errorReader = new Thread(null, this::readErrors, "forerun-model-stderr", 256 << 10);
    errorReader.setDaemon(true);
    errorReader.start();
  }

  /** A process that has died takes no request, which the next read then shows. */
  public void send(byte[] request) {
    try {
      process.getOutputStream().write(request);
      process.getOutputStream().flush();
    } catch (IOException brokenPipe) {
      closeInput();
    }
  }

  /** Null once the process has closed its output, or has been killed. */
  public byte @Nullable [] readLine() {
    try {
      return readInterruptibly();
    } catch (IOException closed) {
      return null;
    }
  }

  private byte @Nullable [] readInterruptibly() throws IOException {
    begin();
    try {
      return output.next();
    } finally {
      end(true);
    }
  }

  /** So many bytes, valid until the next read; null as for {@link #readLine}. */
  public @Nullable ByteBuffer read(int count) {
    try {
      if (!output.holds(count)) {
        begin();
        try {
          output.await(count);
        } finally {
          end(true);
        }
      }
      return output.holds(count) ? output.take(count) : null;
    } catch (IOException closed) {
      return null;
    }
  }

  /** Whether a read would find something at once. */
  public boolean hasOutput() {
    try {
      return output.holds(1) || process.getInputStream().available() > 0;
    } catch (IOException closed) {
      return true;
    }
  }

  public byte @Nullable [] pollLine() {
    try {
      return output.poll();
    } catch (IOException closed) {
      return null;
    }
  }

  public void log(String line) {
    log.accept(line);
  }

  public void closeInput() {
    inputClosed = true;
    try {
      process.getOutputStream().close();
    } catch (IOException brokenPipe) {
      // It is closed either way.
    }
  }

  public boolean takesRequests() {
    return isOpen() && !inputClosed && process.isAlive();
  }

  public long ageNanos() {
    return System.nanoTime() - startedAt;
  }

  public boolean endsWithin(long nanos) throws InterruptedException {
    return process.waitFor(nanos, TimeUnit.NANOSECONDS);
  }

  /** For a process whose output has ended. One that lingers is killed. */
  public int awaitExitCode() throws InterruptedException {
    if (!process.waitFor(2, TimeUnit.SECONDS)) {
      kill();
    }
    int code = process.waitFor();
    errorReader.join(2000);
    return code;
  }

  /** The end of its standard error, ready to follow a sentence. */
  public String lastWords() {
    synchronized (lastErrors) {
      return lastErrors.isEmpty() ? "" : ":\n  " + String.join("\n  ", lastErrors);
    }
  }

  /** Lets the program finish by itself, so that it can flush its files, and then makes sure. */
  public void finish() {
    List<ProcessHandle> descendants = descendants();
    closeInput();
    try {
      if (!process.waitFor(1, TimeUnit.SECONDS)) {
        kill();
        process.waitFor(2, TimeUnit.SECONDS);
      }
      errorReader.join(100);
    } catch (InterruptedException interrupt) {
      kill();
      Thread.currentThread().interrupt();
    }
    descendants.forEach(ProcessHandle::destroyForcibly);
    Reaper.ended(process.pid());
  }

  public void kill() {
    try {
      close();
    } catch (IOException impossible) {
      throw new AssertionError(impossible);
    }
  }

  @Override
  protected void implCloseChannel() {
    List<ProcessHandle> descendants = descendants();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  private List<ProcessHandle> descendants() {
    return process.isAlive() ? process.descendants().toList() : List.of();
  }

  private void readErrors() {
    Lines errors = new Lines(process.getErrorStream(), LONGEST_LOG_LINE);
    try {
      for (byte[] line = errors.next(); line != null; line = errors.next()) {
        remember(Lines.text(line));
      }
    } catch (IOException closed) {
      // The process is gone.
    }
  }

  private void remember(String line) {
    synchronized (lastErrors) {
      if (lastErrors.size() == LINES_KEPT) {
        lastErrors.remove();
      }
      lastErrors.add(Lines.shorten(line));
    }
    log.accept(line);
  }
}
