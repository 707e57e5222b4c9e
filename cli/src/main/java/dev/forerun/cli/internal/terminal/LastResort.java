package dev.forerun.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.forerun.core.internal.work.Memory;
import dev.forerun.core.model.RunFailedException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Ends the process when a thread dies of a lack of memory, or of a failure of the whole run: others
 * might wait for that thread for ever. The store is written in transactions, so it stays intact.
 */
public final class LastResort implements Thread.UncaughtExceptionHandler {
  private static final int RESERVE_BYTES = 1 << 20;

  // All made ahead, as there may be no memory left to make them with.
  private final FileOutputStream err = new FileOutputStream(FileDescriptor.err);
  private final byte[] outOfMemory = line(Memory.exhausted("Java heap space"));
  private final Runtime runtime = Runtime.getRuntime();

  @SuppressWarnings("UnusedVariable") // It is there to be let go of.
  private byte @Nullable [] reserve = new byte[RESERVE_BYTES];

  @Override
  public synchronized void uncaughtException(Thread thread, Throwable failure) {
    reserve = null;
    byte[] message = outOfMemory;
    try {
      if (Memory.behind(failure) == null && !(failure instanceof RunFailedException)) {
        System.err.print("Exception in thread \"" + thread.getName() + "\" ");
        failure.printStackTrace(System.err);
        return;
      }
      message = line(Failure.of(failure).message());
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    } catch (OutOfMemoryError | LinkageError again) {
      // The message that was made ahead will do.
    }
    try {
      err.write(message);
    } catch (IOException closed) {
      // The exit code still tells.
    }
    runtime.halt(1);
  }

  private static byte[] line(String message) {
    return ("\nerror: " + message + "\n").getBytes(UTF_8);
  }
}
