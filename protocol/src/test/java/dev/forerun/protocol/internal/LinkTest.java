package dev.forerun.protocol.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.protocol.internal.Envelope.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LinkTest {
  private static final class End {
    final List<Frame> wire = new ArrayList<>();
    final Link link = new Link(wire::add);
    final List<byte[]> sent = new ArrayList<>();
    final List<byte[]> received = new ArrayList<>();

    void send(Random random) {
      int[] sizes = {0, 1, 50, Link.FRAME_BYTES - 6, Link.FRAME_BYTES - 4, 3 * Link.FRAME_BYTES};
      byte[] message = new byte[sizes[random.nextInt(sizes.length)]];
      random.nextBytes(message);
      sent.add(message);
      link.send(message);
    }

    /** One frame in ten is lost, one repeated, and one overtaken. */
    void deliverTo(End other, Random random) {
      while (!wire.isEmpty()) {
        int fate = random.nextInt(10);
        Frame frame = fate == 0 ? wire.get(0) : wire.remove(fate == 1 ? wire.size() - 1 : 0);
        if (fate != 2) {
          other.received.addAll(other.link.receive(frame));
          other.link.flush();
        }
      }
    }
  }

  @Property(seed = "4", tries = 25)
  void everyMessageArrivesOnceAndInOrderOverAFaultyWire(@ForAll long seed) {
    Random random = new Random(seed);
    End a = new End();
    End b = new End();
    for (int round = 0; round < 400; round++) {
      if (round < 30) {
        a.send(random);
        b.send(random);
      }
      a.link.flush();
      b.link.flush();
      a.deliverTo(b, random);
      b.deliverTo(a, random);
      a.link.tick();
      b.link.tick();
    }
    assertThat(Arrays.deepEquals(b.received.toArray(), a.sent.toArray())).isTrue();
    assertThat(Arrays.deepEquals(a.received.toArray(), b.sent.toArray())).isTrue();
  }

  @Test
  void whatIsInFlightIsBoundedAndNeedsNoTickToMoveOn() {
    End a = new End();
    End b = new End();
    a.link.send(new byte[20_000_000]);
    a.link.flush();
    assertThat(a.wire).hasSize(Link.WINDOW).allMatch(frame -> frame.bytes().length < 200_000);

    while (!a.wire.isEmpty()) {
      b.received.addAll(b.link.receive(a.wire.remove(0)));
      b.link.flush();
      b.wire.forEach(a.link::receive);
      b.wire.clear();
      a.link.flush();
    }
    assertThat(b.received.get(0).length).isEqualTo(20_000_000);
  }

  @Test
  void aBurstOfSmallMessagesSharesAFrame() {
    End a = new End();
    for (int i = 0; i < 1000; i++) {
      a.link.send(new byte[40]);
    }
    a.link.flush();
    assertThat(a.wire).hasSize(1);
    assertThat(new End().link.receive(a.wire.get(0))).hasSize(1000);
  }

  @Test
  void silenceIsCountedInTicks() {
    End a = new End();
    End b = new End();
    a.link.tick();
    a.link.tick();
    assertThat(a.link.silentTicks()).isEqualTo(2);
    b.link.tick();
    a.link.receive(b.wire.get(0));
    assertThat(a.link.silentTicks()).isZero();
  }
}
