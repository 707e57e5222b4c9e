package dev.forerun.samples.granuloma;

import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A square of lung, with its bacteria, macrophages and T cells. Rates are per day. */
final class LungTissue {
  static final double STEP = 1.0 / 12;

  private static final int SIDE = 16;
  private static final int SITES = SIDE * SIDE;
  private static final int MACROPHAGES = 120;
  private static final int BURST_SIZE = 25;
  private static final double SITE_CAPACITY = 200;
  private static final double FREE_GROWTH_SHARE = 0.8;
  private static final double UPTAKE_RATE = 0.5;

  private static final double T_CELL_DAYS = 4;
  private static final double T_CELL_RECRUITMENT = 0.02;
  private static final double SATURATING_BACTERIA = 20_000;

  private static final class Macrophage {
    final Bacteria inside = new Bacteria(0);
    int site;
    double activeUntil = -1;
  }

  private final RandomStream random;
  private final double growthRate;
  private final double killRate;
  private final double immunityDelay;
  private final double activationDays;
  private final double macrophageDays;
  private final Bacteria[] free = new Bacteria[SITES];
  private final double[] lastTCellVisit = new double[SITES];
  private final List<Macrophage> macrophages = new ArrayList<>();
  private int[] tCells = {};

  LungTissue(int bacteria, Parameters parameters, RandomStream random) {
    this.random = random;
    growthRate = parameters.getOrDefault("growth_rate", 0.3);
    killRate = parameters.getOrDefault("kill_rate", 0.7);
    immunityDelay = parameters.getOrDefault("immunity_delay", 25);
    activationDays = parameters.getOrDefault("activation_days", 0.5);
    macrophageDays = parameters.getOrDefault("macrophage_days", 1);
    Arrays.setAll(free, site -> new Bacteria(site == SITES / 2 + SIDE / 2 ? bacteria : 0));
    Arrays.fill(lastTCellVisit, -1);
    for (int i = 0; i < MACROPHAGES; i++) {
      macrophages.add(new Macrophage());
      macrophages.get(i).site = random.nextInt(SITES);
    }
  }

  /** Bacteria divide fastest in resting macrophages, and crowding slows the free ones. */
  int divide(double mutationProbability) {
    int divisions = 0;
    for (Bacteria colony : free) {
      double rate = FREE_GROWTH_SHARE * growthRate / (1 + colony.size() / SITE_CAPACITY);
      divisions += colony.divide(rate * STEP, mutationProbability, random);
    }
    for (Macrophage cell : macrophages) {
      divisions += cell.inside.divide(growthRate * STEP, mutationProbability, random);
    }
    return divisions;
  }

  /** Activated macrophages kill the bacteria inside them and at their site. */
  int kill(double time) {
    int deaths = 0;
    for (Macrophage cell : macrophages) {
      if (cell.activeUntil > time) {
        deaths += cell.inside.kill(killRate * STEP, random);
        deaths += free[cell.site].kill(killRate * STEP, random);
      }
    }
    return deaths;
  }

  void moveCells(double time, long bacteria) {
    if (time >= immunityDelay) {
      moveTCells(time, bacteria);
    }
    for (Macrophage cell : macrophages) {
      move(cell);
      if (lastTCellVisit[cell.site] == time) {
        cell.activeUntil = time + activationDays;
      }
      Bacteria around = free[cell.site];
      for (int i = 0; i < 3 && random.nextDouble() < UPTAKE_RATE * STEP * around.size(); i++) {
        around.moveOneTo(cell.inside, random);
      }
      if (cell.inside.size() > BURST_SIZE || random.nextDouble() < STEP / macrophageDays) {
        replace(cell);
      }
    }
  }

  /** T cells arrive the faster the more bacteria there are, which is what holds the infection. */
  private void moveTCells(double time, long bacteria) {
    double rate = T_CELL_RECRUITMENT * Math.min(SATURATING_BACTERIA, (double) bacteria);
    int arrivals = (int) (rate * STEP + random.nextDouble());
    int[] next = new int[tCells.length + arrivals];
    int count = 0;
    for (int i = 0; i < next.length; i++) {
      if (random.nextDouble() >= STEP / T_CELL_DAYS) {
        next[count] = i < tCells.length ? neighbour(tCells[i]) : random.nextInt(SITES);
        lastTCellVisit[next[count++]] = time;
      }
    }
    tCells = Arrays.copyOf(next, count);
  }

  /** Of two neighbouring sites, a macrophage takes the one with more free bacteria. */
  private void move(Macrophage cell) {
    int one = neighbour(cell.site);
    int other = neighbour(cell.site);
    cell.site = free[one].size() >= free[other].size() ? one : other;
  }

  /** A macrophage that bursts or dies spills its bacteria, and a fresh one comes from the blood. */
  private void replace(Macrophage cell) {
    while (cell.inside.size() > 0) {
      cell.inside.moveOneTo(free[neighbour(cell.site)], random);
    }
    cell.site = random.nextInt(SITES);
    cell.activeUntil = -1;
  }

  private int neighbour(int site) {
    int direction = random.nextInt(9);
    int x = Math.floorMod(site % SIDE + direction % 3 - 1, SIDE);
    int y = Math.floorMod(site / SIDE + direction / 3 - 1, SIDE);
    return y * SIDE + x;
  }

  long mutants() {
    return Arrays.stream(free).mapToLong(Bacteria::mutants).sum()
        + macrophages.stream().mapToLong(cell -> cell.inside.mutants()).sum();
  }
}
