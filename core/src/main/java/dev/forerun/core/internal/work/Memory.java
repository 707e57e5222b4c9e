package dev.forerun.core.internal.work;

import dev.forerun.core.model.InputException;
import org.jspecify.annotations.Nullable;

/** What the user is told when a study does not fit in this process's heap. */
public final class Memory {
  private static final int MOST_CAUSES = 20;

  private Memory() {}

  /** The lack of memory that lies behind a failure, if any does. */
  public static @Nullable OutOfMemoryError behind(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError exhausted) {
        return exhausted;
      }
    }
    return null;
  }

  public static String exhausted(@Nullable String what) {
    long heap = Runtime.getRuntime().maxMemory();
    return "out of memory (%s; the heap has %d MB); make the study smaller, or allow more, as in %s"
        .formatted(what, heap >> 20, option(4 * heap));
  }

  /** Refuses at the start what needs at least this many bytes, and so could only fail later. */
  public static void require(long bytes, String what) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          "%s needs more than %d MB of memory, and the heap has %d MB; make it smaller, or allow more, as in %s"
              .formatted(what, bytes >> 20, heap >> 20, option(8 * bytes)));
    }
  }

  private static String option(long bytes) {
    return "FORERUN_JAVA_OPTS=-Xmx" + ((bytes >> 30) + 1) + "g";
  }
}
