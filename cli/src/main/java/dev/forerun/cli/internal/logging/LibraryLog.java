package dev.forerun.cli.internal.logging;

import java.util.function.Consumer;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.BasicMDCAdapter;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * The command's SLF4J back end: libraries' warnings and errors go to the run's log. It takes no
 * time to start. FORERUN_DEBUG adds their notices, and copies everything to standard error.
 */
public final class LibraryLog implements SLF4JServiceProvider {
  static final boolean DEBUG = System.getenv("FORERUN_DEBUG") != null;

  private static volatile Consumer<String> destination = line -> {};

  private final IMarkerFactory markers = new BasicMarkerFactory();
  private final MDCAdapter context = new BasicMDCAdapter();

  public static void sendTo(Consumer<String> log) {
    destination = log;
  }

  static void write(String line) {
    destination.accept(line);
    if (DEBUG) {
      System.err.println(line);
    }
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return LibraryLogger::new;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return context;
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  @Override
  public void initialize() {}
}
