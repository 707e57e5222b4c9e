package dev.forerun.core.lineage.internal;

import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.Timeline;
import dev.forerun.core.lineage.internal.events.Census;
import dev.forerun.core.lineage.internal.events.Chances;
import dev.forerun.core.lineage.internal.events.TimeGrid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The effect of the first mutation's timing: P(any mutant at the end | exactly one at time s), for
 * every s from one backward pass of the chain.
 */
public final class Timing {
  /** A count is left out of the pass while its mutants are this sure to last. */
  private static final double SURE = 1 - 1e-14;

  private final RareEvent event;

  /** P(any at the end | k mutants now) for k up to {@code top}; above that it is 1. */
  private double[] value = new double[16];

  private double[] neighbour = new double[16];
  private double[] counts = {};
  private int top;
  private long population;

  private Timing(RareEvent event, long finalPopulation) {
    this.event = event;
    population = finalPopulation;
  }

  /** The curve on the timeline's grid, and with {@code everyRow} at each row's time as well. */
  public static Timeline of(
      RareEvent event, long initialPopulation, Events trajectory, boolean everyRow) {
    Timing pass = new Timing(event, Census.start(initialPopulation).after(trajectory).population());
    double[] times = times(trajectory.times(), everyRow);
    double[][] rows = new double[times.length][];
    int row = trajectory.rows() - 1;
    for (int i = times.length - 1; i >= 0; i--) {
      while (row >= 0 && trajectory.times()[row] > times[i]) {
        pass.undo(trajectory, row--);
      }
      rows[i] = pass.fromOneMutant();
    }
    while (row >= 0) {
      pass.undo(trajectory, row--);
    }
    return new Timeline(List.of("probability_any"), pass.fromOneMutant(), times, rows);
  }

  private static double[] times(double[] rowTimes, boolean everyRow) {
    if (rowTimes.length == 0) {
      return rowTimes;
    }
    double[] grid = TimeGrid.covering(rowTimes[0], rowTimes[rowTimes.length - 1]);
    if (!everyRow) {
      return grid;
    }
    double[] all = DoubleStream.concat(Arrays.stream(grid), Arrays.stream(rowTimes)).toArray();
    Arrays.sort(all);
    int size = 0;
    for (double time : all) {
      if (size == 0 || time > all[size - 1]) {
        all[size++] = time + 0.0;
      }
    }
    return Arrays.copyOf(all, size);
  }

  private double[] fromOneMutant() {
    return new double[] {population == 0 ? 0 : top >= 1 ? value[1] : 1};
  }

  private void undo(Events trajectory, int row) {
    for (long i = 0; i < trajectory.deaths()[row]; i++) {
      population++;
      undo(false);
    }
    for (long i = 0; i < trajectory.divisions()[row]; i++) {
      population--;
      undo(true);
    }
  }

  private void undo(boolean division) {
    Tasks.stopIfInterrupted();
    reserve(top + 3);
    value[top + 1] = 1;
    if (division) {
      top = (int) Math.min(top, population);
      System.arraycopy(value, 1, neighbour, 0, top + 1);
    } else {
      top++;
      System.arraycopy(value, 0, neighbour, 1, top);
    }
    if (top == population) {
      value[top] = neighbour[top];
    }
    blend(division, division ? 0 : 1, (int) Math.min(top + 1L, population));
    while (top > 0 && value[top] >= SURE) {
      top--;
    }
  }

  private void blend(boolean division, int from, int to) {
    double[] own = value;
    double[] other = neighbour;
    double[] k = counts;
    double n = (double) population;
    if (event instanceof Mutation mutation) {
      double fresh = division ? mutation.probability() : 0;
      double ratio = division ? mutation.relativeFitness() : mutation.relativeDeathRate();
      double base = fresh * n;
      double slope = ratio - fresh;
      double excess = ratio - 1;
      for (int i = from; i < to; i++) {
        own[i] += (other[i] - own[i]) * (base + slope * k[i]) / (n + excess * k[i]);
      }
    } else {
      for (int i = from; i < to; i++) {
        own[i] += (other[i] - own[i]) * Chances.of(event, division, i, n);
      }
    }
  }

  private void reserve(int size) {
    if (size > counts.length) {
      value = Arrays.copyOf(value, 2 * size);
      neighbour = new double[2 * size];
      counts = new double[2 * size];
      Arrays.setAll(counts, k -> k);
    }
  }
}
