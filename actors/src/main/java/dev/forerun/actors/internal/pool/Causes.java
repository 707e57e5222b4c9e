package dev.forerun.actors.internal.pool;

import dev.forerun.core.internal.work.Memory;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;

/** Turns a failure into a line of text that can cross the wire, and back. */
public final class Causes {
  private Causes() {}

  public static String describe(Throwable failure) {
    OutOfMemoryError exhausted = Memory.behind(failure);
    if (exhausted != null) {
      return Memory.exhausted(exhausted.getMessage());
    }
    if (failure instanceof InputException || failure instanceof RunFailedException) {
      return String.valueOf(failure.getMessage());
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return trace.length == 0 ? failure.toString() : failure + " (at " + trace[0] + ")";
  }

  public static RuntimeException exception(String cause, boolean badInput) {
    return badInput ? new InputException(cause) : new RunFailedException(cause);
  }
}
