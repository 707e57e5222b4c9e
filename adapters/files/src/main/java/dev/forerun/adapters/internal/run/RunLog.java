package dev.forerun.adapters.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** run.log. It has a size limit and never fails, so that a talkative model cannot end a run. */
final class RunLog {
  static final String FILE = "run.log";
  private static final long MAX_BYTES = 64L << 20;

  private final OutputStream out;
  private long written;
  private boolean open = true;

  RunLog(Path directory) throws IOException {
    out = new FileOutputStream(directory.resolve(FILE).toFile(), true);
  }

  synchronized void write(String message) {
    if (!open) {
      return;
    }
    boolean full = written > MAX_BYTES;
    String text = full ? "the log has reached 64 MiB and ends here" : message;
    byte[] line =
        (Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + text + "\n").getBytes(UTF_8);
    try {
      out.write(line);
      written += line.length;
      open = !full;
    } catch (IOException e) {
      open = false;
    }
  }

  synchronized void close() {
    try {
      out.close();
      open = false;
    } catch (IOException e) {
      open = false;
    }
  }
}
