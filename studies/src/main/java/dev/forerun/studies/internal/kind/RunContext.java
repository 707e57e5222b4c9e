package dev.forerun.studies.internal.kind;

import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.actors.internal.pool.WorkerPool;
import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.Release;
import dev.forerun.core.internal.work.TaskJournal;
import dev.forerun.core.internal.work.Workload;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** What a running study is given. Safe to use from any thread. */
public final class RunContext {
  private final Terminal terminal;
  private final LoadedStudy study;
  private final RunDirectory directory;
  private final Engine engine;
  private final Publisher publisher;
  private volatile Supplier<List<String>> laterWarnings = List::of;
  private volatile boolean resumed;

  public RunContext(
      Terminal terminal,
      LoadedStudy study,
      RunDirectory directory,
      Engine engine,
      Publisher publisher) {
    this.terminal = terminal;
    this.study = study;
    this.directory = directory;
    this.engine = engine;
    this.publisher = publisher;
  }

  public LoadedStudy study() {
    return study;
  }

  public long seed() {
    return study.seed();
  }

  /** Name result files with {@link RunDirectory#file}, so that --overwrite knows them. */
  public RunDirectory directory() {
    return directory;
  }

  /** It is starting in the background, and is closed for you. */
  public Engine engine() {
    return engine;
  }

  /**
   * Starts workers whose finished tasks are kept in run.db, and are served again after a resume.
   */
  public <T, R> WorkerPool<T, R> openPool(Workload<T, R> workload) {
    TaskJournal<T, R> journal = StoredTasks.open(workload, this);
    return WorkerPool.start(
        engine.system(),
        engine.workers(),
        workload,
        journal,
        warning -> note("warning: " + warning));
  }

  /** Whether an earlier start began this run, which {@link #openPool} then takes up. */
  public boolean isResumed() {
    return resumed;
  }

  void markResumed() {
    resumed = true;
  }

  public InputStream in() {
    return terminal.in();
  }

  /** Standard output, for the answer. */
  public PrintWriter out() {
    return terminal.out();
  }

  /** A line for run.log alone. */
  public void log(String message) {
    directory.log(message);
  }

  /** A line that stays on standard error, and goes to the log. */
  public void note(String message) {
    terminal.note(message);
    log(message);
  }

  /** Shown once, and added to the log, to later summaries, and to the report if it lacks it. */
  public void warn(String message) {
    if (publisher.warn(message)) {
      note("warning: " + message);
    }
  }

  /** For warnings that only the simulations bring out. It is asked whenever results are written. */
  public void warnLater(Supplier<List<String>> source) {
    laterWarnings = source;
  }

  public List<String> warnings() {
    laterWarnings.get().forEach(this::warn);
    return publisher.warnings();
  }

  /** Sets the progress line, which is shown when it is next due. An empty one hides it. */
  public void progress(String line) {
    terminal.progress(() -> line);
  }

  /** As above, for a line that changes by itself. The supplier is asked on another thread. */
  public void progress(Supplier<String> line) {
    terminal.progress(line);
  }

  /**
   * Replaces summary.json: format_version, study, seed, forerun_version, these fields, warnings.
   */
  public void writeSummary(Summary fields) {
    directory.writeSummary(
        new Summary()
            .put("forerun_version", Release.version())
            .putAll(fields)
            .put("warnings", warnings()));
  }

  /**
   * Returns at once. The supplier is asked on another thread when a browser wants the report, every
   * half minute for report.html, and when the run has ended, while the engine is still open.
   */
  public void publish(Supplier<Report> report) {
    publisher.publish(report);
  }

  public void publish(Report report) {
    publisher.publish(() -> report);
  }

  /**
   * On Ctrl-C or SIGTERM the listener runs on another thread, and should make {@code run} write
   * what it has and return, within 20 seconds. With no listener the process ends at once.
   */
  public void onStop(Runnable listener) {
    terminal.onStop(listener);
  }

  /** For polling; register a listener too, even an empty one, to be given the time to stop. */
  public boolean isStopRequested() {
    return terminal.isStopRequested();
  }

  /** Completes on Ctrl-C or SIGTERM, or when this much wall time has passed. */
  public CompletableFuture<StopReason> stopAfter(double seconds) {
    CompletableFuture<StopReason> stop = Background.wallTimer(seconds);
    onStop(() -> stop.complete(StopReason.CANCELLED));
    return stop;
  }

  public String resumeCommand() {
    return "forerun resume " + Text.forShell(FileProblem.shown(directory.path()));
  }
}
