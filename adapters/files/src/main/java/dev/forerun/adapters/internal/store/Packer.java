package dev.forerun.adapters.internal.store;

import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.abc.internal.population.Schedule;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.abc.internal.proposal.Screen;
import dev.forerun.core.abc.internal.proposal.Screening;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the binary values of run.db, format 1: big-endian, each list after its length. */
final class Packer {
  private ByteBuffer out = ByteBuffer.allocate(1024);

  byte[] bytes() {
    return Arrays.copyOf(out.array(), out.position());
  }

  /** What a closed generation holds beyond the columns of its particles. */
  Packer generation(Generation generation) {
    target(generation.target());
    Schedule schedule = generation.schedule();
    list(schedule.preliminary(), this::segment);
    room(8).putLong(schedule.finalStart());
    longs(schedule.abandoned());
    optional(generation.nextScaling(), this::scaling);
    for (Particle particle : generation.particles()) {
      doubles(particle.statistics());
      optional(particle.screening(), this::screening);
    }
    return this;
  }

  Packer entry(JournalEntry entry) {
    optional(entry.preliminary(), this::segment);
    optional(entry.finalStart(), start -> room(8).putLong(start));
    optional(entry.batch(), this::batch);
    return this;
  }

  private void batch(LeaseResult batch) {
    room(32)
        .putLong(batch.from())
        .putLong(batch.reached())
        .putInt(batch.draws())
        .putInt(batch.simulations())
        .putInt(batch.screenedOut())
        .putInt(batch.failures());
    longs(batch.abandoned());
    list(batch.candidates(), this::particle);
    list(batch.reference(), this::particle);
    text(batch.scaling());
  }

  private void particle(Particle particle) {
    room(12).putLong(particle.ticket()).putInt(particle.model());
    doubles(particle.values());
    room(16).putDouble(particle.distance()).putDouble(particle.acceptanceVariate());
    doubles(particle.logRatios());
    doubles(particle.statistics());
    optional(particle.screening(), this::screening);
    room(4).putInt(particle.simulationsInBatch());
  }

  private void screening(Screening screening) {
    room(8).putDouble(screening.cheapDistance());
    doubles(screening.cheapStatistics());
    room(9).putDouble(screening.probability()).put((byte) (screening.costlyRan() ? 1 : 0));
  }

  private void segment(Segment segment) {
    room(8).putLong(segment.start());
    text(segment.proposal().key());
    list(segment.proposal().components(), this::component);
    optional(segment.proposal().screen(), this::screen);
    target(segment.target());
  }

  private void component(Proposal.Component component) {
    room(12).putInt(component.model()).putDouble(component.share());
    optional(
        component.kernel(),
        kernel ->
            List.of(kernel.centres(), kernel.weights(), kernel.factors()).forEach(this::doubles));
  }

  private void screen(Screen screen) {
    target(screen.target());
    room(16).putDouble(screen.afterAccept()).putDouble(screen.afterReject());
  }

  private void target(AcceptanceRule target) {
    room(20).putInt(target.size()).putDouble(target.threshold()).putDouble(target.temperature());
    optional(target.scaling(), this::scaling);
  }

  private void scaling(Scaling scaling) {
    text(scaling.key());
    doubles(scaling.centres());
    doubles(scaling.scales());
    list(Arrays.asList(scaling.projection()), this::doubles);
  }

  private <T> void optional(@Nullable T value, Consumer<T> writer) {
    room(1).put((byte) (value == null ? 0 : 1));
    if (value != null) {
      writer.accept(value);
    }
  }

  private <T> void list(List<T> items, Consumer<T> writer) {
    room(4).putInt(items.size());
    items.forEach(writer);
  }

  private void doubles(double[] values) {
    room(4 + 8 * values.length).putInt(values.length);
    for (double value : values) {
      out.putDouble(value);
    }
  }

  private void longs(long[] values) {
    room(4 + 8 * values.length).putInt(values.length);
    for (long value : values) {
      out.putLong(value);
    }
  }

  private void text(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    room(4 + bytes.length).putInt(bytes.length).put(bytes);
  }

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      out =
          ByteBuffer.allocate(out.capacity() + Math.max(bytes, out.capacity() / 2)).put(out.flip());
    }
    return out;
  }
}
