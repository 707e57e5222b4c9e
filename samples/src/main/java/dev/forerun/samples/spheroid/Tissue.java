package dev.forerun.samples.spheroid;

import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The cells, one to a site of a square lattice whose edge is the wall of the well. */
final class Tissue {
  /** The width of a site, in micrometres. */
  static final double SPACING = 16;

  static final int CENTRE = 80;
  static final int SIDE = 2 * CENTRE + 1;

  private static final double STARVATION_LEVEL = 0.1;
  private static final int LONGEST_PUSH = 20;

  private static final byte FREE = 0;
  private static final byte CYCLING = 1;
  private static final byte RESTING = 2;
  private static final byte DEAD = 3;

  /** The way to another site, and the micrometres of tissue that lie between. */
  private record Offset(int x, int y, double tissue) {}

  private static final Offset[] NEAREST_FIRST = offsets();

  private final Traits traits;
  private final RandomStream random;
  private final byte[] state = new byte[SIDE * SIDE];
  private final float[] birth = new float[SIDE * SIDE];
  private final int[] sites = new int[SIDE * SIDE];
  private int size;
  private int extent;
  private double time;

  Tissue(Traits traits, RandomStream random) {
    this.traits = traits;
    this.random = random;
    for (int site = 0; site < state.length; site++) {
      if (distanceFromCentre(site) <= traits.initialRadius()) {
        occupy(site);
        state[site] = random.nextDouble() < traits.restingFraction() ? RESTING : CYCLING;
      }
    }
  }

  private static Offset[] offsets() {
    List<Offset> offsets = new ArrayList<>();
    for (int x = -LONGEST_PUSH; x <= LONGEST_PUSH; x++) {
      for (int y = -LONGEST_PUSH; y <= LONGEST_PUSH; y++) {
        double distance = Math.sqrt(x * x + y * y);
        if (distance > 0 && distance <= LONGEST_PUSH) {
          offsets.add(new Offset(x, y, (distance - 1) * SPACING));
        }
      }
    }
    offsets.sort(Comparator.comparingDouble(Offset::tissue));
    return offsets.toArray(Offset[]::new);
  }

  static double distanceFromCentre(int site) {
    int x = site % SIDE - CENTRE;
    int y = site / SIDE - CENTRE;
    return SPACING * Math.sqrt(x * x + y * y);
  }

  int size() {
    return size;
  }

  /** The occupied site with this number, below {@link #size}. */
  int site(int index) {
    return sites[index];
  }

  /** No cell is more than this many rows or columns from the centre. */
  int extent() {
    return extent;
  }

  /** The radius of a disc of the same area, in micrometres. */
  double radius() {
    return SPACING * Math.sqrt(size / Math.PI);
  }

  boolean isAlive(int site) {
    return state[site] == CYCLING || state[site] == RESTING;
  }

  double age(int site) {
    return time - birth[site];
  }

  /** Lets some days pass, with the nutrient held as it is. */
  void advance(double days, Nutrient nutrient) {
    double end = time + days;
    starve(days, nutrient);
    // Every cell is offered divisions at the highest rate, and turns some down: exact thinning.
    while ((time += random.nextExponential() / (traits.divisionRate() * size)) < end) {
      int site = sites[random.nextInt(size)];
      if (state[site] == CYCLING && random.nextDouble() < appetite(nutrient.at(site))) {
        divide(site);
      }
    }
    time = end;
  }

  private void starve(double days, Nutrient nutrient) {
    double chance = -StrictMath.expm1(-traits.necrosisRate() * days);
    for (int i = 0; i < size; i++) {
      int site = sites[i];
      if (isAlive(site) && nutrient.at(site) < STARVATION_LEVEL && random.nextDouble() < chance) {
        state[site] = DEAD;
      }
    }
  }

  /** A Hill function with exponent 4. */
  private double appetite(double level) {
    double ratio = traits.nutrientThreshold() / level;
    return 1 / (1 + ratio * ratio * ratio * ratio);
  }

  /** Divides if the nearest free site is within an exponentially distributed reach. */
  private void divide(int site) {
    double reach = traits.divisionDepth() * random.nextExponential();
    // A random one of the lattice's eight symmetries breaks ties without favouring a direction.
    int symmetry = random.nextInt(8);
    for (Offset offset : NEAREST_FIRST) {
      if (offset.tissue > reach) {
        return;
      }
      int x = (symmetry < 4 ? offset.x : offset.y) * (1 - 2 * (symmetry & 1));
      int y = (symmetry < 4 ? offset.y : offset.x) * (1 - (symmetry & 2));
      if (isFree(site % SIDE + x, site / SIDE + y)) {
        push(site, x, y);
        return;
      }
    }
  }

  private boolean isFree(int column, int row) {
    return Math.abs(column - CENTRE) < CENTRE
        && Math.abs(row - CENTRE) < CENTRE
        && state[row * SIDE + column] == FREE;
  }

  /** Moves each cell on the line to the free site along by one, which leaves two daughters. */
  private void push(int site, int x, int y) {
    int steps = Math.max(Math.abs(x), Math.abs(y));
    int to = site + y * SIDE + x;
    occupy(to);
    birth[site] = (float) time;
    for (int step = steps - 1; step >= 0; step--) {
      double share = (double) step / steps;
      int from = site + (int) Math.rint(y * share) * SIDE + (int) Math.rint(x * share);
      state[to] = state[from];
      birth[to] = birth[from];
      to = from;
    }
  }

  private void occupy(int site) {
    sites[size++] = site;
    int ring = Math.max(Math.abs(site % SIDE - CENTRE), Math.abs(site / SIDE - CENTRE));
    extent = Math.max(extent, ring);
  }
}
