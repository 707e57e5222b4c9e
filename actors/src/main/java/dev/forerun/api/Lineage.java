package dev.forerun.api;

import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.LatestPublisher;
import dev.forerun.actors.internal.lineage.Feed;
import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.internal.AnalysisPlan;
import dev.forerun.core.lineage.internal.Design;
import dev.forerun.core.lineage.internal.LineageWorkload;
import dev.forerun.core.model.RunFailedException;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.function.Consumer;

/**
 * A stream of a simulator's divisions and deaths, analysed on other threads while it runs.
 *
 * <p>Reporting an event returns at once while the analyzers keep up, and blocks when they are far
 * behind: no event is dropped and memory stays bounded. Any thread may call any method.
 */
public final class Lineage implements EventSink, AutoCloseable {
  private final Engine engine;
  private final Feed feed;
  private final LatestPublisher<LineageEstimate> estimates = new LatestPublisher<>();

  private Lineage(Engine engine, LineageSettings settings) {
    this.engine = engine;
    var pool = engine.open(new LineageWorkload(Design.of(settings), null));
    feed = Feed.open(engine.system(), AnalysisPlan.of(settings), pool, 0);
    feed.listen(estimates::publish);
  }

  /** Starts the analyzers, with a thread for each fidelity. Closing the stream stops them. */
  public static Lineage open(LineageSettings settings) {
    return new Lineage(Engine.local(settings.replicates() > 0 ? 2 : 1), settings);
  }

  @Override
  public void events(double time, long divisions, long deaths) {
    feed.events(time, divisions, deaths);
  }

  /** Waits for an estimate that includes every event reported so far. */
  public LineageEstimate estimate() {
    return Feed.await(feed.query());
  }

  /** The newest estimate there is, without waiting. It may lag behind the events reported. */
  public Optional<LineageEstimate> latest() {
    return estimates.latest();
  }

  /**
   * The estimates as they come, delivered on another thread. A slow subscriber skips some, but not
   * the final one, and never slows the analysis.
   */
  public Flow.Publisher<LineageEstimate> estimates() {
    return estimates;
  }

  /** Subscribes a listener to {@link #estimates}. One that throws is not called again. */
  public void onEstimate(Consumer<? super LineageEstimate> listener) {
    estimates.subscribe(new Listening(listener));
  }

  /** Ends the stream, and waits for the final estimate. */
  public LineageEstimate finish() {
    return Feed.await(feed.finish().whenComplete(estimates::end));
  }

  /** Stops the analyzers. Call {@link #finish} first for the result. */
  @Override
  public void close() {
    feed.close();
    estimates.end(null, new RunFailedException("the stream was closed before it was finished"));
    engine.close();
  }

  private record Listening(Consumer<? super LineageEstimate> listener)
      implements Flow.Subscriber<LineageEstimate> {
    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(LineageEstimate estimate) {
      listener.accept(estimate);
    }

    /** The host meets the same failure when it next reports, asks or finishes. */
    @Override
    public void onError(Throwable cause) {}

    @Override
    public void onComplete() {}
  }
}
