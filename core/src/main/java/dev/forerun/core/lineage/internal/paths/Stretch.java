package dev.forerun.core.lineage.internal.paths;

import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.events.Chances;
import java.util.Arrays;

/**
 * Consecutive events over which the population changes little, so that one bound on a replicate's
 * chance of changing serves for them all. It is made of pieces: like events at one time. Events are
 * numbered from 0 within the stretch.
 */
public final class Stretch {
  /** Counts are positive for divisions and negative for deaths. */
  public record State(long population, double[] times, long[] counts) {}

  private static final int MOST_EVENTS = 4096;
  private static final int FEWEST_EVENTS = 16;
  private static final double WIDEST_RATIO = 1.2;

  /** Stands for the hazard of a certain event: exp(-800) is 0. */
  private static final double CERTAIN = 800;

  private final RareEvent event;
  private final double[] times = new double[MOST_EVENTS];
  private final int[] signs = new int[MOST_EVENTS];
  private final long[] starts = new long[MOST_EVENTS + 1];
  private final long[] populations = new long[MOST_EVENTS + 1];
  private final double[] hazards = new double[MOST_EVENTS + 1];
  private final short[] pieceOfEvent = new short[MOST_EVENTS];
  private int pieces;
  private long smallest;
  private long largest;

  public Stretch(State state, RareEvent event) {
    this.event = event;
    restart(state.population());
    for (int i = 0; i < state.times().length; i++) {
      add(state.times()[i], state.counts()[i]);
    }
  }

  public State state() {
    long[] counts = new long[pieces];
    Arrays.setAll(counts, piece -> populations[piece + 1] - populations[piece]);
    return new State(populations[0], Arrays.copyOf(times, pieces), counts);
  }

  public void restart(long population) {
    pieces = 0;
    populations[0] = population;
    smallest = population;
    largest = population;
  }

  /** How many of these events can be the next piece. The chance of a first mutant must not vary. */
  public long pieceSize(boolean division, long events) {
    long now = finalPopulation();
    long size = Math.min(events, Math.max(1, now / 8));
    return division && size > 1 && firstChance(now) != firstChance(now + size - 1) ? 1 : size;
  }

  private double firstChance(long population) {
    return Chances.of(event, true, 0, (double) population);
  }

  /** A piece of any size fits into an empty stretch. */
  public boolean fits(long events) {
    return pieces == 0 || length() + events <= MOST_EVENTS;
  }

  public boolean isFull() {
    return Math.max(pieces, length()) >= MOST_EVENTS
        || (length() >= FEWEST_EVENTS && largest > WIDEST_RATIO * smallest);
  }

  public void add(double time, long count) {
    long before = finalPopulation();
    long end = length() + Math.abs(count);
    if (end <= MOST_EVENTS) {
      Arrays.fill(pieceOfEvent, (int) length(), (int) end, (short) pieces);
    }
    double hazard = count > 0 ? count * hazardOf(firstChance(before)) : 0;
    times[pieces] = time;
    signs[pieces] = Long.signum(count);
    pieces++;
    starts[pieces] = end;
    hazards[pieces] = hazards[pieces - 1] + hazard;
    populations[pieces] = before + count;
    smallest = Math.min(smallest, before + count);
    largest = Math.max(largest, before + count);
  }

  private static double hazardOf(double chance) {
    return Math.min(-Math.log1p(-chance), CERTAIN);
  }

  public int pieces() {
    return pieces;
  }

  long length() {
    return starts[pieces];
  }

  long smallest() {
    return smallest;
  }

  long largest() {
    return largest;
  }

  public long finalPopulation() {
    return populations[pieces];
  }

  int pieceOf(long eventNumber) {
    return pieces == 1 ? 0 : pieceOfEvent[(int) eventNumber];
  }

  public double time(int piece) {
    return times[piece];
  }

  /** 1 for divisions, -1 for deaths. */
  int sign(int piece) {
    return signs[piece];
  }

  public long populationBefore(int piece) {
    return populations[piece];
  }

  public long populationBefore(int piece, long eventNumber) {
    return populations[piece] + signs[piece] * (eventNumber - starts[piece]);
  }

  /** Minus the log of the probability that a replicate without mutants stays so throughout. */
  double hazard() {
    return hazards[pieces];
  }

  /** The same for the pieces up to and including this one. */
  double hazardThrough(int piece) {
    return hazards[piece + 1];
  }

  /** The division at which the hazard passes a level, which is below {@link #hazard()}. */
  long eventAtHazard(double level) {
    int piece = 0;
    for (int span = pieces; span > 1; ) {
      int half = span / 2;
      piece += hazards[piece + half] <= level ? half : 0;
      span -= half;
    }
    double share = (level - hazards[piece]) / (hazards[piece + 1] - hazards[piece]);
    long size = starts[piece + 1] - starts[piece];
    return starts[piece] + Math.min(size - 1, (long) (share * size));
  }
}
