package dev.forerun.studies.internal.lineage;

import dev.forerun.actors.internal.lineage.Feed;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.internal.Design;
import dev.forerun.core.lineage.internal.History;
import dev.forerun.core.lineage.internal.LineageResult;
import dev.forerun.core.lineage.internal.LineageTask;
import dev.forerun.core.lineage.internal.OrderedRows;
import dev.forerun.core.lineage.internal.summary.Findings;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** One trajectory's rows on their way to the analyzers: a feed for each point of the design. */
final class StreamedTrajectory implements EventSink, AutoCloseable {
  private final List<Feed> feeds;
  private final TaskPool<LineageTask, LineageResult> pool;
  private final History history;
  private final OrderedRows rows;
  private final long initialPopulation;
  private final boolean alone;
  private final CompletableFuture<Findings> findings = new CompletableFuture<>();
  private final AtomicBoolean finishing = new AtomicBoolean();

  /** The first feed is the main analysis. Of a trajectory that is alone, timing keeps every row. */
  StreamedTrajectory(
      Design design,
      List<Feed> feeds,
      TaskPool<LineageTask, LineageResult> pool,
      long initialPopulation,
      boolean alone) {
    this.feeds = feeds;
    this.pool = pool;
    this.history = new History(design);
    this.initialPopulation = initialPopulation;
    this.alone = alone;
    rows = new OrderedRows(design, initialPopulation, this::pass);
  }

  @Override
  public synchronized void events(double time, long divisions, long deaths) {
    rows.events(time, divisions, deaths);
  }

  private void pass(double time, long divisions, long deaths) {
    for (Feed feed : feeds) {
      feed.events(time, divisions, deaths);
    }
    history.events(time, divisions, deaths);
  }

  /** Ends the stream where it is, from any thread and any number of times, and waits. */
  Findings finish() {
    if (!finishing.getAndSet(true)) {
      try {
        findings.complete(conclude());
      } catch (RuntimeException failure) {
        findings.completeExceptionally(failure);
      }
    }
    return Feed.await(findings);
  }

  private synchronized Findings conclude() {
    List<CompletableFuture<LineageEstimate>> estimates = feeds.stream().map(Feed::finish).toList();
    List<CompletableFuture<LineageResult>> timing =
        history.drain().stream()
            .map(all -> pool.submit(new LineageTask.LookBack(initialPopulation, all, alone)))
            .toList();
    return rows.compared(
        Findings.of(
            estimates.stream().map(Feed::await).toList(),
            timing.stream()
                .map(pass -> ((LineageResult.Timed) Feed.await(pass)).timing())
                .toList()));
  }

  @Override
  public void close() {
    feeds.forEach(Feed::close);
  }
}
