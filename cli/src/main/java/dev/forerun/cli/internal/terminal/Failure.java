package dev.forerun.cli.internal.terminal;

import dev.forerun.core.internal.work.Memory;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** A failure as the user sees it: one message and an exit code. The trace goes to the log. */
public record Failure(int exitCode, String message, Throwable cause) {
  private static final int RUN_FAILED = 1;
  private static final int WRONG_INPUT = 2;
  private static final int MAX_CAUSES = 20;

  public static Failure of(Throwable thrown) {
    OutOfMemoryError exhausted = Memory.behind(thrown);
    if (exhausted != null) {
      return new Failure(RUN_FAILED, Memory.exhausted(exhausted.getMessage()), thrown);
    }
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof InputException) {
        return new Failure(WRONG_INPUT, message, thrown);
      }
      if (cause instanceof RunFailedException) {
        return new Failure(RUN_FAILED, message, thrown);
      }
      if (cause instanceof UncheckedIOException) {
        return new Failure(
            RUN_FAILED, message + "; check the free space and the permissions", thrown);
      }
    }
    return new Failure(
        RUN_FAILED,
        "an unexpected fault: " + thrown + "; FORERUN_DEBUG=1 shows where it arose",
        thrown);
  }

  public boolean isWrongInput() {
    return exitCode == WRONG_INPUT;
  }

  public String trace() {
    StringWriter trace = new StringWriter();
    cause.printStackTrace(new PrintWriter(trace));
    return trace.toString().strip();
  }

  public int report(Console console) {
    console.endProgress();
    console.note("error: " + message);
    if (System.getenv("FORERUN_DEBUG") != null) {
      console.note(trace());
    }
    return exitCode;
  }
}
