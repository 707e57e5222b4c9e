package dev.forerun.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.Locale;

/** The forerun process. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Java cannot tell whether standard error is a terminal; the launcher passes its width.
    int columns = Integer.getInteger("forerun.columns", 0);
    Console console =
        new Console(System.in, new FileOutputStream(FileDescriptor.out), System.err, columns);
    // What a user's model prints is not a result.
    System.setOut(System.err);
    console.stop().listenForSignals();
    int code = Cli.execute(console, args);
    console.stop().finished();
    System.exit(code);
  }
}
