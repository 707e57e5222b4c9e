package dev.forerun.adapters.internal.store;

import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.abc.internal.population.Schedule;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.abc.internal.proposal.Screen;
import dev.forerun.core.abc.internal.proposal.Screening;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.particles.NormalKernel;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Packer} writes. Arguments are evaluated left to right, in the stored order. */
final class Unpacker {
  private final ByteBuffer in;

  Unpacker(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  /** The beginning of a generation's state. */
  Start.Script script() {
    return new Start.Script(target(), new Schedule(list(this::segment), in.getLong(), longs()));
  }

  /** How many bytes the beginning takes. */
  int scriptLength() {
    var unused = script();
    return in.position();
  }

  /** The rest of it: the next scaling, and then {@link #stored} for each particle. */
  @Nullable Scaling optionalScaling() {
    return flag() ? scaling() : null;
  }

  Particle stored(long ticket, int model, double[] values, double distance) {
    return Particle.stored(ticket, model, values, distance, doubles(), optionalScreening());
  }

  JournalEntry entry(int generation) {
    return new JournalEntry(
        generation,
        flag() ? segment() : null,
        flag() ? Long.valueOf(in.getLong()) : null,
        flag() ? batch() : null);
  }

  private LeaseResult batch() {
    return new LeaseResult(
        in.getLong(),
        in.getLong(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        null,
        longs(),
        list(this::particle),
        list(this::particle),
        text(),
        0);
  }

  private Particle particle() {
    return new Particle(
        in.getLong(),
        in.getInt(),
        doubles(),
        in.getDouble(),
        in.getDouble(),
        doubles(),
        doubles(),
        optionalScreening(),
        in.getInt());
  }

  private @Nullable Screening optionalScreening() {
    return flag() ? new Screening(in.getDouble(), doubles(), in.getDouble(), flag()) : null;
  }

  private Segment segment() {
    return new Segment(
        in.getLong(),
        new Proposal(text(), list(this::component), flag() ? screen() : null),
        target());
  }

  private Proposal.Component component() {
    return new Proposal.Component(
        in.getInt(),
        in.getDouble(),
        flag() ? new NormalKernel(doubles(), doubles(), doubles()) : null);
  }

  private Screen screen() {
    return new Screen(target(), in.getDouble(), in.getDouble());
  }

  private AcceptanceRule target() {
    return new AcceptanceRule(in.getInt(), in.getDouble(), in.getDouble(), optionalScaling());
  }

  private Scaling scaling() {
    return new Scaling(text(), doubles(), doubles(), list(this::doubles).toArray(double[][]::new));
  }

  private boolean flag() {
    return in.get() != 0;
  }

  private <T> List<T> list(Supplier<T> reader) {
    return IntStream.range(0, length()).mapToObj(i -> reader.get()).toList();
  }

  private double[] doubles() {
    double[] values = new double[length()];
    Arrays.setAll(values, i -> in.getDouble());
    return values;
  }

  private long[] longs() {
    long[] values = new long[length()];
    Arrays.setAll(values, i -> in.getLong());
    return values;
  }

  private String text() {
    byte[] bytes = new byte[length()];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private int length() {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return length;
  }
}
