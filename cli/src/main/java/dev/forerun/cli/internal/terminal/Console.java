package dev.forerun.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.forerun.studies.internal.kind.Terminal;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.function.Supplier;

/** A command's three streams, and the request to stop. Safe to use from any thread. */
public final class Console implements Terminal {
  private final InputStream in;
  private final PrintWriter out;
  private final StatusLine status;
  private final StopRequest stop = new StopRequest();

  /** {@code columns} is the width of the terminal that {@code err} is, or 0 where it is none. */
  public Console(InputStream in, OutputStream out, OutputStream err, int columns) {
    StatusLine line = new StatusLine(new PrintWriter(err, false, UTF_8), columns);
    OutputStream belowProgress =
        new FilterOutputStream(out) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            line.erase();
            try {
              out.write(bytes, offset, length);
            } catch (IOException e) {
              // A reader that has had enough, such as head, is no failure; a full disk is.
              if (!String.valueOf(e.getMessage()).contains("Broken pipe")) {
                throw e;
              }
            }
          }
        };
    this.in = in;
    this.status = line;
    this.out =
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(belowProgress, UTF_8)), true);
  }

  @Override
  public InputStream in() {
    return in;
  }

  @Override
  public PrintWriter out() {
    return out;
  }

  @Override
  public void note(String message) {
    status.print(message);
  }

  @Override
  public void progress(Supplier<String> line) {
    status.show(line);
  }

  @Override
  public void endProgress() {
    status.end();
  }

  @Override
  public void onStop(Runnable listener) {
    stop.onRequest(listener);
  }

  @Override
  public boolean isStopRequested() {
    return stop.isRequested();
  }

  public StopRequest stop() {
    return stop;
  }

  public void close() {
    status.end();
    out.flush();
  }
}
