package dev.forerun.protocol.internal;

import dev.forerun.protocol.internal.Envelope.Frame;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * One end of a stream of messages of any size, each delivered once and in order, over frames that
 * may be lost, repeated or reordered (go-back-N).
 *
 * <p>Akka silently drops what exceeds its frame size or overflows its queue, so a frame is small
 * and few are in flight. Small messages share a frame. Time passes only in ticks, so a node that
 * was frozen does not blame the silence on its peer.
 */
public final class Link {
  public static final int LARGEST_MESSAGE = 1 << 30;
  static final int FRAME_BYTES = 120 << 10;
  static final int WINDOW = 32;
  private static final int TICKS_BEFORE_RESEND = 3;
  private static final byte[] EMPTY = new byte[0];

  private final Consumer<Frame> wire;
  private final Deque<ByteBuffer> unsent = new ArrayDeque<>();
  private final Deque<Frame> unacknowledged = new ArrayDeque<>();
  private long sent;
  private long received;
  private long acknowledged;
  private int stalledTicks;
  private int silentTicks;
  private ByteBuffer arriving = ByteBuffer.allocate(Integer.BYTES);
  private boolean inBody;

  public Link(Consumer<Frame> wire) {
    this.wire = wire;
  }

  /** Queues a message for {@link #flush}. The array is not copied, so links can share one. */
  public void send(byte[] message) {
    unsent.add(ByteBuffer.allocate(Integer.BYTES).putInt(0, message.length));
    unsent.add(ByteBuffer.wrap(message));
  }

  /** Transmits as much as the window allows. */
  public void flush() {
    while (!unsent.isEmpty() && unacknowledged.size() < WINDOW) {
      Frame frame = new Frame(sent++, received, nextBytes());
      unacknowledged.add(frame);
      transmit(frame.number(), frame.bytes());
    }
    if (received - acknowledged >= WINDOW / 4) {
      transmit(sent, EMPTY);
    }
  }

  /** Returns the messages that this frame completes. Call {@link #flush} afterwards. */
  public List<byte[]> receive(Frame frame) {
    silentTicks = 0;
    while (!unacknowledged.isEmpty() && unacknowledged.element().number() < frame.received()) {
      unacknowledged.remove();
      stalledTicks = 0;
    }
    if (frame.bytes().length == 0 || frame.number() != received) {
      return List.of();
    }
    received++;
    return unpack(ByteBuffer.wrap(frame.bytes()));
  }

  /** Sends a sign of life, and repeats what has long gone unacknowledged. */
  public void tick() {
    silentTicks++;
    if (!unacknowledged.isEmpty() && ++stalledTicks >= TICKS_BEFORE_RESEND) {
      stalledTicks = 0;
      unacknowledged.forEach(frame -> transmit(frame.number(), frame.bytes()));
    }
    transmit(sent, EMPTY);
  }

  /** The ticks since anything came from the other end. */
  public int silentTicks() {
    return silentTicks;
  }

  private void transmit(long number, byte[] bytes) {
    acknowledged = received;
    wire.accept(new Frame(number, received, bytes));
  }

  private byte[] nextBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    while (!unsent.isEmpty() && bytes.size() < FRAME_BYTES) {
      ByteBuffer next = unsent.element();
      int count = Math.min(next.remaining(), FRAME_BYTES - bytes.size());
      bytes.write(next.array(), next.arrayOffset() + next.position(), count);
      if (!next.position(next.position() + count).hasRemaining()) {
        unsent.remove();
      }
    }
    return bytes.toByteArray();
  }

  private List<byte[]> unpack(ByteBuffer bytes) {
    List<byte[]> messages = new ArrayList<>();
    while (bytes.hasRemaining() || !arriving.hasRemaining()) {
      int count = Math.min(bytes.remaining(), arriving.remaining());
      arriving.put(bytes.slice(bytes.position(), count));
      bytes.position(bytes.position() + count);
      if (!arriving.hasRemaining()) {
        if (inBody) {
          messages.add(arriving.array());
        }
        arriving = ByteBuffer.allocate(inBody ? Integer.BYTES : checked(arriving.getInt(0)));
        inBody = !inBody;
      }
    }
    return messages;
  }

  private static int checked(int length) {
    if (length < 0 || length > LARGEST_MESSAGE) {
      throw new IllegalStateException("a message claims to have " + length + " bytes");
    }
    return length;
  }
}
