package dev.forerun.cli.internal;

import com.typesafe.config.ConfigFactory;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.cli.internal.terminal.LastResort;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Locale;

/** The forerun process. */
public final class Main {
  private static final List<String> STARTS_ACTORS = List.of("run", "resume", "replay", "worker");

  private Main() {}

  public static void main(String[] args) {
    if (args.length > 1 && STARTS_ACTORS.contains(args[0])) {
      readAkkaSettingsAhead();
    }
    configure();
    Thread.setDefaultUncaughtExceptionHandler(new LastResort());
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

  /** Sets what holds for the whole process. */
  static void configure() {
    Locale.setDefault(Locale.ROOT);
    // These spare picocli a search of every jar, and converters that no option uses.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
  }

  /** The library keeps them, so this overlaps a slow step with parsing the command line. */
  private static void readAkkaSettingsAhead() {
    Thread reader = new Thread(() -> ConfigFactory.defaultReference(Main.class.getClassLoader()));
    reader.setDaemon(true);
    reader.start();
  }
}
