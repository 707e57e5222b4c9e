package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import java.util.Arrays;

/**
 * The probability of each count of mutants, over the range of counts that holds any.
 *
 * <p>Count k is kept at {@code lanes[k % LANES][k / LANES]}. Neighbouring counts then lie at one
 * index of different arrays, and the JIT compiler vectorises a step, which it does not do for a
 * loop that reads both p[k] and p[k - 1].
 */
public final class Window {
  public record State(double[] mass, int low, double dropped, double negligible, int steps) {
    static State certain(int count) {
      double[] mass = new double[count + 1];
      mass[count] = 1;
      return new State(mass, count, 0, Double.MIN_NORMAL, 0);
    }
  }

  /** No leap moves mass further than this. */
  static final int LEAP_REACH = 64;

  private static final int LANES = 16;

  /** An edge is dropped when it holds less than this share of the probability of any mutant. */
  private static final double NEGLIGIBLE = 1e-21;

  private static final int STEPS_BETWEEN_SUMS = 256;

  private final double[][] lanes = new double[LANES][0];
  private double[] counts = {};
  private double[] shifted = {};
  private int low;
  private int high;
  private double dropped;
  private double negligible;
  private int steps;

  Window(State state) {
    high = state.mass().length - 1;
    low = state.low();
    dropped = state.dropped();
    negligible = state.negligible();
    steps = state.steps();
    reserve(high);
    for (int k = low; k <= high; k++) {
      set(k, state.mass()[k]);
    }
  }

  State state() {
    return new State(toArray(), low, dropped, negligible, steps);
  }

  /** One division or death in a population of this size. */
  void step(RareEvent event, boolean division, long population) {
    // Where every cell is a mutant the move is certain, whatever the rule or rounding would say.
    boolean full = high == population;
    double everyCell = full ? removeTop() : 0;
    move(Flows.of(event, division, (double) population), division);
    if (full) {
      add((int) population + (division ? 1 : -1), everyCell);
    }
    trim();
  }

  /**
   * Many like events in a population far larger than any count, as (I + G)^m with G at their mean
   * size. Written as a binomial mixture of powers of I + G / r, which is uniformisation, it needs a
   * few dozen passes for any m with m r below about 8.
   */
  void leap(Mutation mutation, boolean division, double population, long events) {
    double rate = Chances.of(mutation, division, high + LEAP_REACH, population);
    if (rate < Double.MIN_NORMAL) {
      return;
    }
    reserve(high + LEAP_REACH + 1);
    Flows flows = Flows.of(mutation, division, population, 1 / rate);
    double[][] mixture = new double[LANES][counts.length];
    int widest = high;
    double weight = Math.exp(events * Math.log1p(-rate));
    for (int j = 0; j < LEAP_REACH && (j < 2 + events * rate || weight > NEGLIGIBLE); j++) {
      for (int lane = 0; lane < LANES; lane++) {
        addScaled(mixture[lane], lanes[lane], weight, high / LANES + 1);
      }
      widest = Math.max(widest, high);
      move(flows, division);
      weight *= (double) (events - j) / (j + 1) * rate / (1 - rate);
    }
    System.arraycopy(mixture, 0, lanes, 0, LANES);
    high = widest;
    trim();
  }

  private void moveUp(Flows flows) {
    reserve(high + 1);
    double above = get(high) * flows.share(high);
    double lowest = get(low) * (1 - flows.share(low));
    prepare(flows);
    int from = low / LANES;
    System.arraycopy(lanes[LANES - 1], from, shifted, from + 1, high / LANES - from);
    for (int lane = LANES - 1; lane >= 0; lane--) {
      pass(flows, lane, lane > 0 ? lanes[lane - 1] : shifted, -1, low + 1, high);
    }
    set(low, lowest);
    set(++high, above);
  }

  private void moveDown(Flows flows) {
    double below = get(low) * flows.share(low);
    double highest = get(high) * (1 - flows.share(high));
    prepare(flows);
    int from = low / LANES;
    System.arraycopy(lanes[0], from + 1, shifted, from, high / LANES - from);
    for (int lane = 0; lane < LANES; lane++) {
      pass(flows, lane, lane < LANES - 1 ? lanes[lane + 1] : shifted, 1, low, high - 1);
    }
    set(high, highest);
    if (low > 0) {
      set(--low, below);
    }
  }

  private void move(Flows flows, boolean up) {
    if (up) {
      moveUp(flows);
    } else {
      moveDown(flows);
    }
  }

  /** Updates one lane's counts from first to last, each from its neighbour on the given side. */
  private void pass(Flows flows, int lane, double[] source, int side, int first, int last) {
    flows.pass(
        new Flows.Lane(lanes[lane], source, counts, lane, lane + side),
        indexFrom(first, lane),
        indexFrom(last + 1, lane));
  }

  private void prepare(Flows flows) {
    for (int lane = 0; lane < LANES; lane++) {
      flows.prepare(lanes[lane], counts, lane, indexFrom(low, lane), indexFrom(high + 1, lane));
    }
  }

  /** The first index in the lane whose count is not below this one. */
  private static int indexFrom(int count, int lane) {
    return (count - lane + LANES - 1) / LANES;
  }

  private static void addScaled(double[] sum, double[] more, double scale, int to) {
    for (int j = 0; j < to; j++) {
      sum[j] += scale * more[j];
    }
  }

  private void trim() {
    if (++steps == STEPS_BETWEEN_SUMS) {
      steps = 0;
      negligible = Math.max(NEGLIGIBLE * probabilityAny(), Double.MIN_NORMAL);
    }
    while (high > low && get(high) < negligible) {
      dropped += Math.abs(removeTop());
    }
    while (low < high && get(low) < negligible) {
      dropped += Math.abs(get(low));
      set(low++, 0);
    }
  }

  /** Takes the mass at the highest count, which must be above 0, out of the window. */
  double removeTop() {
    double mass = get(high);
    set(high--, 0);
    low = Math.min(low, high);
    return mass;
  }

  void add(int count, double mass) {
    reserve(count);
    low = Math.min(low, count);
    high = Math.max(high, count);
    set(count, get(count) + mass);
  }

  /** Moves all the mass above this count down to it. */
  void clamp(int count) {
    double above = 0;
    while (high > count) {
      above += removeTop();
    }
    if (above > 0) {
      add(count, above);
    }
  }

  int high() {
    return high;
  }

  double dropped() {
    return dropped;
  }

  /** A sum over the counts from 1: one minus the mass at 0 would lose every digit. */
  double probabilityAny() {
    double sum = 0;
    for (int k = high; k >= Math.max(1, low); k--) {
      sum += get(k);
    }
    return sum;
  }

  double[] toArray() {
    double[] mass = new double[high + 1];
    for (int k = low; k <= high; k++) {
      mass[k] = get(k);
    }
    return mass;
  }

  private double get(int count) {
    return lanes[count % LANES][count / LANES];
  }

  private void set(int count, double mass) {
    lanes[count % LANES][count / LANES] = mass;
  }

  private void reserve(int count) {
    if (count / LANES >= counts.length) {
      // With its header such an array fills whole cache lines, so the lanes are aligned alike.
      int size = count / LANES * 3 / 2 / 8 * 8 + 22;
      Arrays.setAll(lanes, lane -> Arrays.copyOf(lanes[lane], size));
      shifted = new double[size];
      counts = new double[size];
      Arrays.setAll(counts, j -> (double) j * LANES);
    }
  }
}
