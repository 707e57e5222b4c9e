package dev.forerun.cluster.internal.net;

import dev.forerun.protocol.internal.Codec;
import dev.forerun.protocol.internal.Envelope;
import dev.forerun.protocol.internal.Link;
import dev.forerun.protocol.internal.ToCoordinator;
import dev.forerun.protocol.internal.ToWorker;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * One actor's end of a session: typed messages over a {@link Link}. Sending only asks the actor for
 * a flush, which queues behind its other messages, so that a burst leaves in one frame.
 */
public final class Channel<O, I> {
  public static final Duration TICK = Duration.ofMillis(500);
  private static final Duration WARM_UP = Duration.ofSeconds(20);
  public static final Codec<ToWorker> TO_WORKER = Codec.of(ToWorker.class);
  public static final Codec<ToCoordinator> TO_COORDINATOR = Codec.of(ToCoordinator.class);

  private final Codec<O> out;
  private final Codec<I> in;
  private final Link link;
  private final Runnable askForFlush;
  private boolean flushAsked;

  public Channel(Codec<O> out, Codec<I> in, Consumer<Envelope> peer, Runnable askForFlush) {
    this.out = out;
    this.in = in;
    this.askForFlush = askForFlush;
    link = new Link(peer::accept);
  }

  public void send(O message) {
    sendEncoded(out.encode(message));
  }

  public void sendEncoded(byte[] message) {
    link.send(message);
    flushSoon();
  }

  public List<I> receive(Envelope.Frame frame) {
    flushSoon();
    return link.receive(frame).stream().map(in::decode).toList();
  }

  public void flush() {
    flushAsked = false;
    link.flush();
  }

  /**
   * To be called every {@link #TICK}. Returns whether the other end is still to be counted on.
   * Until a node is ready it holds no task, and either end may be a cold JVM, so silence may last
   * longer.
   */
  public boolean tick(Duration failureTimeout, boolean ready) {
    link.tick();
    Duration allowed = ready ? failureTimeout : failureTimeout.plus(WARM_UP);
    return TICK.multipliedBy(link.silentTicks()).compareTo(allowed) <= 0;
  }

  private void flushSoon() {
    if (!flushAsked) {
      flushAsked = true;
      askForFlush.run();
    }
  }
}
