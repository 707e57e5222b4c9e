package dev.forerun.actors.internal;

import dev.forerun.actors.internal.pool.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a changing value. A slow subscriber skips to the newest, so it never holds up the
 * publisher and never misses the last value, which a {@code SubmissionPublisher} cannot promise.
 */
public final class LatestPublisher<T> implements Flow.Publisher<T> {
  private final List<Delivery> deliveries = new ArrayList<>();
  private @Nullable T latest;
  private long version;
  private @Nullable Throwable failure;
  private boolean ended;

  public synchronized Optional<T> latest() {
    return Optional.ofNullable(latest);
  }

  public synchronized void publish(T value) {
    if (!ended) {
      latest = value;
      version++;
      deliveries.forEach(Delivery::wake);
    }
  }

  /** Ends with a last value, or with a failure. Only the first call counts. */
  public synchronized void end(@Nullable T last, @Nullable Throwable cause) {
    if (!ended) {
      if (last != null && !Objects.equals(last, latest)) {
        publish(last);
      }
      failure = cause;
      ended = true;
      deliveries.forEach(Delivery::wake);
    }
  }

  @Override
  public void subscribe(Flow.Subscriber<? super T> subscriber) {
    Delivery delivery = new Delivery(subscriber);
    subscriber.onSubscribe(delivery);
    synchronized (this) {
      if (!delivery.done) {
        deliveries.add(delivery);
      }
      delivery.running = false;
      delivery.wake();
    }
  }

  /** Its fields are guarded by the publisher's lock, which no call to a subscriber holds. */
  private final class Delivery implements Flow.Subscription {
    private final Flow.Subscriber<? super T> subscriber;
    private long demand;
    private long seen;
    private boolean running = true;
    private boolean done;
    private boolean badRequest;

    Delivery(Flow.Subscriber<? super T> subscriber) {
      this.subscriber = subscriber;
    }

    @Override
    public void request(long count) {
      synchronized (LatestPublisher.this) {
        badRequest |= count <= 0;
        demand += Math.min(Math.max(0, count), Long.MAX_VALUE - demand);
        wake();
      }
    }

    @Override
    public void cancel() {
      synchronized (LatestPublisher.this) {
        done = true;
        deliveries.remove(this);
      }
    }

    void wake() {
      if (!running) {
        running = true;
        Background.run(this::deliver);
      }
    }

    private void deliver() {
      for (Runnable signal = nextSignal(); signal != null; signal = nextSignal()) {
        signal.run();
      }
    }

    private @Nullable Runnable nextSignal() {
      synchronized (LatestPublisher.this) {
        Throwable cause =
            badRequest ? new IllegalArgumentException("request at least one item") : failure;
        if (!done && (cause != null || (ended && seen == version))) {
          cancel();
          return cause == null ? subscriber::onComplete : () -> subscriber.onError(cause);
        }
        if (done || demand == 0 || seen == version) {
          running = false;
          return null;
        }
        T value = Objects.requireNonNull(latest);
        seen = version;
        demand--;
        return () -> subscriber.onNext(value);
      }
    }
  }
}
