package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;

/** What one event does to the distribution: the inner loop of the Markov chain. */
interface Flows {
  /** The share of the mass at this count that the event moves. */
  double share(double count);

  /** Called for every lane before the first {@link #pass}. */
  default void prepare(double[] mass, double[] counts, int offset, int from, int to) {}

  /**
   * Each entry of {@code mass}, whose count is {@code counts[j] + offset}, keeps what the event
   * does not move. It gains what moves from {@code source}, at {@code counts[j] + sourceOffset}.
   */
  void pass(Lane lane, int from, int to);

  record Lane(double[] mass, double[] source, double[] counts, int offset, int sourceOffset) {}

  static Flows of(RareEvent event, boolean division, double population) {
    return event instanceof Mutation mutation
        ? of(mutation, division, population, 1)
        : new Custom(event, division, population);
  }

  /** A mutation's chances times {@code scale}, in loops that the compiler can vectorise. */
  static Flows of(Mutation mutation, boolean division, double population, double scale) {
    double fresh = division ? mutation.probability() : 0;
    double ratio = division ? mutation.relativeFitness() : mutation.relativeDeathRate();
    return ratio == 1
        ? new Neutral(scale * fresh, scale * (1 - fresh) / population)
        : new Selective(scale * fresh * population, scale * (ratio - fresh), population, ratio - 1);
  }

  record Neutral(double a, double b) implements Flows {
    @Override
    public double share(double count) {
      return a + b * count;
    }

    @Override
    public void pass(Lane lane, int from, int to) {
      double[] mass = lane.mass();
      double[] source = lane.source();
      double[] counts = lane.counts();
      double slope = b;
      double stays = 1 - share(lane.offset());
      double arrives = share(lane.sourceOffset());
      for (int j = from; j < to; j++) {
        double more = slope * counts[j];
        mass[j] = mass[j] * (stays - more) + source[j] * (arrives + more);
      }
    }
  }

  record Selective(double a, double b, double c, double d) implements Flows {
    @Override
    public double share(double count) {
      return (a + b * count) / (c + d * count);
    }

    /** Divides by the denominator, in a loop of its own: a longer one would not be vectorised. */
    @Override
    public void prepare(double[] mass, double[] counts, int offset, int from, int to) {
      double base = c + d * offset;
      double slope = d;
      for (int j = from; j < to; j++) {
        mass[j] /= base + slope * counts[j];
      }
    }

    @Override
    public void pass(Lane lane, int from, int to) {
      double[] mass = lane.mass();
      double[] source = lane.source();
      double[] counts = lane.counts();
      double staysSlope = d - b;
      double stays = c - a + staysSlope * lane.offset();
      double arrivesSlope = b;
      double arrives = a + b * lane.sourceOffset();
      for (int j = from; j < to; j++) {
        double k = counts[j];
        mass[j] = mass[j] * (stays + staysSlope * k) + source[j] * (arrives + arrivesSlope * k);
      }
    }
  }

  record Custom(RareEvent event, boolean division, double population) implements Flows {
    @Override
    public double share(double count) {
      return Chances.of(event, division, count, population);
    }

    @Override
    public void pass(Lane lane, int from, int to) {
      for (int j = from; j < to; j++) {
        double k = lane.counts()[j];
        lane.mass()[j] =
            lane.mass()[j] * (1 - share(k + lane.offset()))
                + lane.source()[j] * share(k + lane.sourceOffset());
      }
    }
  }
}
