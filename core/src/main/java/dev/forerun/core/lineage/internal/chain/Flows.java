package dev.forerun.core.lineage.internal.chain;

import static dev.forerun.core.lineage.internal.chain.MassTable.WIDTH;

import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.events.Chances;

/**
 * What one event does to the distribution: the inner loop of the Markov chain, over a range of the
 * arrays of {@link Columns}. A count without mass may be one that the population cannot have.
 */
interface Flows {
  /** Called for the whole table, before its spare rows are filled. */
  default void prepare(double[] mass, double[] counts, int from, int to) {}

  /**
   * Each count keeps what the event does not move, and gains what moves from the count below. In
   * place the loop would run backwards, which the compiler seldom vectorises.
   */
  void up(double[] mass, double[] next, double[] counts, int from, int to);

  /** The same in place, gaining from the count above. */
  void down(double[] mass, double[] counts, int from, int to);

  static Flows of(RareEvent event, boolean division, double population) {
    return event instanceof Mutation mutation
        ? of(mutation, division, population, 1)
        : new Custom(event, division, population);
  }

  /** A mutation's chances times {@code scale}, in loops that the compiler can vectorise. */
  static Flows of(Mutation mutation, boolean division, double population, double scale) {
    double fresh = division ? mutation.probability() : 0;
    double ratio = ratio(mutation, division);
    return ratio == 1
        ? new Neutral(scale * fresh, scale * (1 - fresh) / population)
        : new Selective(scale * fresh * population, scale * (ratio - fresh), population, ratio - 1);
  }

  /** Whether such events are {@link Neutral}, and so need no preparing. */
  static boolean neutral(RareEvent event, boolean division) {
    return event instanceof Mutation mutation && ratio(mutation, division) == 1;
  }

  private static double ratio(Mutation mutation, boolean division) {
    return division ? mutation.relativeFitness() : mutation.relativeDeathRate();
  }

  /** Moves the share a + b k of the mass at count k. */
  record Neutral(double a, double b) implements Flows {
    @Override
    public void up(double[] mass, double[] next, double[] counts, int from, int to) {
      double slope = b;
      double stays = 1 - (a + b);
      double arrives = a;
      for (int j = from - WIDTH; j < to - WIDTH; j++) {
        double more = slope * counts[j];
        next[j + WIDTH] = mass[j + WIDTH] * (stays - more) + mass[j] * (arrives + more);
      }
    }

    @Override
    public void down(double[] mass, double[] counts, int from, int to) {
      double slope = b;
      double stays = 1 - a;
      double arrives = a + b;
      for (int j = from; j < to; j++) {
        double more = slope * counts[j];
        mass[j] = mass[j] * (stays - more) + mass[j + WIDTH] * (arrives + more);
      }
    }
  }

  /** Moves the share (a + b k) / (c + d k) of the mass at count k. */
  record Selective(double a, double b, double c, double d) implements Flows {
    /** Divides by the denominator, in a loop of its own: a longer one would not be vectorised. */
    @Override
    public void prepare(double[] mass, double[] counts, int from, int to) {
      double base = c;
      double slope = d;
      for (int j = from; j < to; j++) {
        // The last term changes only a zero, which a count beyond the population can give.
        mass[j] /= base + slope * counts[j] + Double.MIN_NORMAL;
      }
    }

    @Override
    public void up(double[] mass, double[] next, double[] counts, int from, int to) {
      double staysSlope = d - b;
      double stays = c - a + staysSlope;
      double arrivesSlope = b;
      double arrives = a;
      for (int j = from - WIDTH; j < to - WIDTH; j++) {
        double k = counts[j];
        next[j + WIDTH] =
            mass[j + WIDTH] * (stays + staysSlope * k) + mass[j] * (arrives + arrivesSlope * k);
      }
    }

    @Override
    public void down(double[] mass, double[] counts, int from, int to) {
      double staysSlope = d - b;
      double stays = c - a;
      double arrivesSlope = b;
      double arrives = a + b;
      for (int j = from; j < to; j++) {
        double k = counts[j];
        mass[j] =
            mass[j] * (stays + staysSlope * k) + mass[j + WIDTH] * (arrives + arrivesSlope * k);
      }
    }
  }

  record Custom(RareEvent event, boolean division, double population) implements Flows {
    @Override
    public void up(double[] mass, double[] next, double[] counts, int from, int to) {
      for (int j = from - WIDTH; j < to - WIDTH; j++) {
        next[j + WIDTH] = staying(mass[j + WIDTH], counts[j + WIDTH]) + moving(mass[j], counts[j]);
      }
    }

    @Override
    public void down(double[] mass, double[] counts, int from, int to) {
      for (int j = from; j < to; j++) {
        mass[j] = staying(mass[j], counts[j]) + moving(mass[j + WIDTH], counts[j + WIDTH]);
      }
    }

    private double staying(double mass, double count) {
      return mass == 0 ? 0 : mass * (1 - Chances.of(event, division, count, population));
    }

    private double moving(double mass, double count) {
      return mass == 0 ? 0 : mass * Chances.of(event, division, count, population);
    }
  }
}
