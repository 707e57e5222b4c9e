package dev.forerun.studies.internal.tail;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.internal.TailStudy;
import dev.forerun.core.tail.internal.TailWorkload;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Runs a study with a progress line and a live report, and keeps what it has if it is stopped. */
final class WatchedRun implements TailStudy.Listener {
  private final TailStudy study;
  private final RunContext context;
  private final Map<Integer, TailEstimate> latest = new ConcurrentSkipListMap<>();
  private final AtomicLong samples = new AtomicLong();
  private final AtomicInteger finished = new AtomicInteger();
  private @Nullable Thread sampling;

  WatchedRun(TailStudy study, RunContext context) {
    this.study = study;
    this.context = context;
  }

  void run() {
    long start = System.nanoTime();
    SumInWords.doubts(study).forEach(context::warn);
    context.publish(() -> TailReport.of(study, estimates()));
    context.progress(this::progress);
    boolean complete = sample();
    context.progress("");
    List<TailEstimate> estimates = estimates();
    if (estimates.isEmpty()) {
      throw new RunFailedException("the run was stopped before any threshold had an estimate");
    }
    for (TailEstimate estimate : estimates) {
      String event = TailReport.event(study.side(), estimate.threshold());
      context.out().println(event + " = " + TailReport.value(estimate));
    }
    context.out().flush();
    estimates.forEach(estimate -> estimate.warnings().forEach(context::warn));
    if (!complete) {
      context.warn("The run was stopped early, with " + progress() + ".");
    }
    TailFiles.write(context.directory(), study, estimates);
    context.writeSummary(
        TailFiles.summary(study, estimates)
            .put("complete", complete)
            .put("wall_seconds", (double) (System.nanoTime() - start) / 1e9));
  }

  /** False if a stop was asked for. */
  private boolean sample() {
    try (var pool = context.openPool(new TailWorkload())) {
      setSampling(Thread.currentThread());
      context.onStop(this::interrupt);
      study.run(pool, context.seed(), this);
      return true;
    } catch (CancellationException stopped) {
      return false;
    } finally {
      setSampling(null);
      // An interrupt left standing would break the writing of the results.
      Thread.interrupted();
    }
  }

  private synchronized void setSampling(@Nullable Thread thread) {
    sampling = thread;
  }

  private synchronized void interrupt() {
    if (sampling != null) {
      sampling.interrupt();
    }
  }

  private List<TailEstimate> estimates() {
    return List.copyOf(latest.values());
  }

  private String progress() {
    return "%s of %s thresholds done, %s samples drawn"
        .formatted(finished.get(), study.thresholds().length, Numbers.count(samples.get()));
  }

  @Override
  public void sampled(long more) {
    samples.addAndGet(more);
  }

  @Override
  public void provisional(int index, TailEstimate estimate) {
    latest.put(index, estimate);
  }

  @Override
  public void estimated(int index, TailEstimate estimate) {
    latest.put(index, estimate);
    finished.incrementAndGet();
  }
}
