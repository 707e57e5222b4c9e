package dev.forerun.studies.internal.kind;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.function.Supplier;

/** The user's end of a command. Safe to use from any thread. */
public interface Terminal {
  InputStream in();

  /** Standard output, for results only. It is flushed by println and printf, and at the end. */
  PrintWriter out();

  /** A line that stays on standard error. */
  void note(String message);

  default void warn(String message) {
    note("warning: " + message);
  }

  /** Sets the progress line; cheap enough to call often. Another thread asks the supplier. */
  void progress(Supplier<String> line);

  void endProgress();

  /** The listener runs once on Ctrl-C or SIGTERM, or at once if that has happened. */
  void onStop(Runnable listener);

  boolean isStopRequested();
}
