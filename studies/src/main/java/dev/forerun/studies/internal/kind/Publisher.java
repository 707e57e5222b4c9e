package dev.forerun.studies.internal.kind;

import dev.forerun.adapters.internal.report.LiveView;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportFiles;
import dev.forerun.adapters.internal.run.RunDirectory;
import java.util.List;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes a run's latest report and warnings to the live view and, now and then, to report.html. */
public final class Publisher {
  private static final long SAVE_MILLIS = 30_000;

  private final RunDirectory directory;
  private final Set<String> warnings = new CopyOnWriteArraySet<>();
  private final Timer saver = new Timer("forerun-report", true);
  private volatile @Nullable Supplier<Report> latest;
  private volatile @Nullable LiveView view;
  private volatile boolean unsaved;

  public Publisher(RunDirectory directory) {
    this.directory = directory;
    TimerTask save =
        new TimerTask() {
          @Override
          public void run() {
            saveIfPossible();
          }
        };
    saver.schedule(save, SAVE_MILLIS, SAVE_MILLIS);
  }

  /** The view is closed with this publisher. */
  public void showIn(LiveView liveView) {
    view = liveView;
  }

  /** Whether the warning is new. */
  boolean warn(String warning) {
    return warnings.add(warning);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  void publish(Supplier<Report> report) {
    Supplier<Report> complete = () -> withWarnings(report.get());
    latest = complete;
    unsaved = true;
    LiveView live = view;
    if (live != null) {
      live.publish(complete);
    }
  }

  private Report withWarnings(Report report) {
    synchronized (warnings) {
      List<String> own = report.warnings();
      warnings.stream().filter(warning -> !own.contains(warning)).forEach(report::warning);
    }
    return report;
  }

  public synchronized void finish() {
    Supplier<Report> last = latest;
    if (last != null) {
      Report report = save(last);
      if (view != null) {
        view.finish(report);
      }
    }
  }

  public synchronized void fail(String message) {
    warn("The run failed: " + message);
    unsaved = true;
    saveIfPossible();
    if (view != null) {
      view.fail(message);
    }
  }

  /** A page alone is not saved, since it would keep the next run out of the directory. */
  private synchronized void saveIfPossible() {
    Supplier<Report> last = latest;
    try {
      if (last != null && unsaved && directory.hasResults()) {
        save(last);
      }
    } catch (RuntimeException e) {
      directory.log("the report was not saved: " + e);
    }
  }

  private Report save(Supplier<Report> supplier) {
    unsaved = false;
    Report report = supplier.get();
    ReportFiles.write(report, directory.path());
    return report;
  }

  public void close() {
    saver.cancel();
    LiveView live = view;
    if (live != null) {
      live.close();
    }
  }
}
