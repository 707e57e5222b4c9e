package dev.forerun.cli.internal.terminal;

import dev.forerun.actors.internal.pool.Background;
import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Standard error: a line redrawn on a terminal, or plain lines that come ever less often. */
final class StatusLine {
  private static final long REDRAW_MILLIS = 100;
  private static final long FIRST_PLAIN_MILLIS = 2_000;
  private static final long LAST_PLAIN_MILLIS = 60_000;
  private static final String ERASE = "\r\u001B[K";

  private final PrintWriter err;
  private final int columns;
  private volatile Supplier<String> line = () -> "";
  private volatile @Nullable Thread painter;
  private String shown = "";

  StatusLine(PrintWriter err, int columns) {
    this.err = err;
    this.columns = columns;
  }

  void show(Supplier<String> newLine) {
    line = newLine;
    if (painter == null) {
      startPainter();
    }
  }

  private synchronized void startPainter() {
    if (painter == null) {
      painter = Background.daemon("forerun-progress", this::paint);
      painter.start();
    }
  }

  private void paint() {
    long pause = columns > 0 ? REDRAW_MILLIS : FIRST_PLAIN_MILLIS;
    while (isPainter()) {
      LockSupport.parkNanos(pause * 1_000_000);
      if (isPainter()) {
        draw(harmless(line.get()).replace('\n', ' '));
      }
      pause = columns > 0 ? pause : Math.min(LAST_PLAIN_MILLIS, pause * 3 / 2);
    }
  }

  private boolean isPainter() {
    return Thread.currentThread().equals(painter);
  }

  private synchronized void draw(String text) {
    if (!isPainter() || text.equals(shown)) {
      return;
    }
    shown = text;
    if (columns > 0) {
      err.print(ERASE + text.substring(0, Math.min(text.length(), columns - 1)));
    } else if (!text.isEmpty()) {
      err.println(text);
    }
    err.flush();
  }

  synchronized void print(String message) {
    erase();
    err.println(harmless(message));
    err.flush();
  }

  synchronized void erase() {
    if (columns > 0 && !shown.isEmpty()) {
      err.print(ERASE);
      err.flush();
      shown = "";
    }
  }

  synchronized void end() {
    Thread thread = painter;
    painter = null;
    LockSupport.unpark(thread);
    erase();
  }

  /** A name from a user's file cannot move the cursor or retitle the window. */
  private static String harmless(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\n\t]]", " ");
  }
}
