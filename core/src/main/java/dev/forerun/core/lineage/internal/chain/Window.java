package dev.forerun.core.lineage.internal.chain;

import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.events.Chances;
import java.util.Arrays;

/** The probability of each count of mutants, over the range of counts that holds any. */
public final class Window {
  public record State(double[] mass, int low, double dropped, double negligible, int steps) {
    public static State certain(int count) {
      double[] mass = new double[count + 1];
      mass[count] = 1;
      return new State(mass, count, 0, Double.MIN_NORMAL, 0);
    }
  }

  /** No leap moves mass further than this. */
  public static final int LEAP_REACH = 64;

  /** An edge is dropped when it holds less than this share of the probability of any mutant. */
  private static final double NEGLIGIBLE = 1e-21;

  private static final int STEPS_BETWEEN_SUMS = 256;

  private MassTable columns;
  private int low;
  private int high;
  private double dropped;
  private double negligible;
  private int steps;

  public Window(State state) {
    high = state.mass().length - 1;
    low = state.low();
    dropped = state.dropped();
    negligible = state.negligible();
    steps = state.steps();
    columns = new MassTable(low, high);
    for (int k = low; k <= high; k++) {
      columns.set(k, state.mass()[k]);
    }
  }

  public State state() {
    return new State(toArray(), low, dropped, negligible, steps);
  }

  /** One division or death in a population of this size. */
  public void step(RareEvent event, boolean division, long population) {
    // Where every cell is a mutant the move is certain, whatever the rule or rounding would say.
    boolean full = high == population;
    double everyCell = full ? removeTop() : 0;
    reserve(low - 1, high + 1);
    move(division, Flows.of(event, division, (double) population));
    if (full) {
      add((int) population + (division ? 1 : -1), everyCell);
    }
    trim(1);
  }

  /**
   * How many of these like events to take as a {@link #run}; 1 where a step is needed or as good.
   */
  public long runLength(RareEvent event, boolean division, long population, long events) {
    if (high - low < MassTable.BLOCK || !Flows.neutral(event, division)) {
      return 1;
    }
    // A run stops short of any population in which every cell could be a mutant.
    return Math.max(1, Math.min(Math.min(events, MassTable.LONGEST_RUN), population - high));
  }

  /** The same arithmetic as so many steps, in one sweep through memory. */
  public void run(RareEvent event, boolean division, long population, int events) {
    Flows[] run = new Flows[events];
    Arrays.setAll(run, i -> Flows.of(event, division, (double) population + (division ? i : -i)));
    reserve(low - events, high + events);
    move(division, run);
    trim(events);
  }

  /**
   * Many like events in a population far larger than any count, as (I + G)^m with G at their mean
   * size. Written as a binomial mixture of powers of I + G / r, which is uniformisation, it needs a
   * few dozen passes for any m with m r below about 8.
   */
  public void leap(Mutation mutation, boolean division, double population, long events) {
    double rate = Chances.of(mutation, division, high + LEAP_REACH, population);
    if (rate < Double.MIN_NORMAL) {
      return;
    }
    reserve(division ? low : low - LEAP_REACH, division ? high + LEAP_REACH : high);
    Flows flows = Flows.of(mutation, division, population, 1 / rate);
    MassTable mixture = columns.blank();
    int widest = high;
    double weight = Math.exp(events * Math.log1p(-rate));
    for (int j = 0; j < LEAP_REACH && (j < 2 + events * rate || weight > NEGLIGIBLE); j++) {
      mixture.addScaled(columns, weight);
      widest = Math.max(widest, high);
      move(division, flows);
      weight *= (double) (events - j) / (j + 1) * rate / (1 - rate);
    }
    columns = mixture;
    high = widest;
    trim(1);
  }

  private void move(boolean up, Flows... run) {
    if (up) {
      columns.moveUp(run);
      high += run.length;
    } else {
      columns.moveDown(run);
      low = Math.max(0, low - run.length);
    }
  }

  private void trim(int stepsTaken) {
    steps += stepsTaken;
    if (steps >= STEPS_BETWEEN_SUMS) {
      steps = 0;
      negligible = Math.max(NEGLIGIBLE * probabilityAny(), Double.MIN_NORMAL);
    }
    while (high > low && columns.get(high) < negligible) {
      dropped += Math.abs(removeTop());
    }
    while (low < high && columns.get(low) < negligible) {
      dropped += Math.abs(columns.get(low));
      columns.set(low++, 0);
    }
  }

  /** Takes the mass at the highest count, which must be above 0, out of the window. */
  double removeTop() {
    double mass = columns.get(high);
    columns.set(high, 0);
    reserve(Math.min(low, high - 1), high);
    high--;
    low = Math.min(low, high);
    return mass;
  }

  void add(int count, double mass) {
    reserve(Math.min(low, count), Math.max(high, count));
    low = Math.min(low, count);
    high = Math.max(high, count);
    columns.set(count, columns.get(count) + mass);
  }

  /** Moves all the mass above this count down to it. */
  public void clamp(int count) {
    double above = 0;
    while (high > count) {
      above += removeTop();
    }
    if (above > 0) {
      add(count, above);
    }
  }

  public int high() {
    return high;
  }

  public double dropped() {
    return dropped;
  }

  /** A sum over the counts from 1: one minus the mass at 0 would lose every digit. */
  public double probabilityAny() {
    return sum(1, high);
  }

  /** The mass at the counts from one to another. */
  double sum(int from, int to) {
    return columns.sum(Math.max(from, low), Math.min(to, high));
  }

  public double mean() {
    return columns.mean(low, high);
  }

  public double[] toArray() {
    double[] mass = new double[high + 1];
    for (int k = low; k <= high; k++) {
      mass[k] = columns.get(k);
    }
    return mass;
  }

  /** Lays the mass out afresh if these counts do not fit, or if many more do: each costs time. */
  private void reserve(int from, int to) {
    int first = Math.max(0, from);
    int margin = 16 + (to - first) / 48;
    int most = to - first + 3 * margin + LEAP_REACH;
    if (!columns.covers(first, to) || columns.size() > most) {
      columns.layOut(Math.max(0, first - margin), to + margin, low, high);
    }
  }
}
