package dev.forerun.core.lineage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.events.EventBuffer;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Trajectories to test with, and the plain dense chain to test against. */
public final class Trajectories {
  static final Events GRANULOMA = granuloma();

  /** Switching that gets likelier with crowding, and that a rare cell's daughter can lose. */
  static final RareEvent CROWDING =
      new RareEvent() {
        @Override
        public double gain(double rare, double population) {
          return 0.8 * rare / population + 0.01 * population / (population + 50);
        }

        @Override
        public double loss(double rare, double population) {
          return 0.5 * rare / population;
        }
      };

  private Trajectories() {}

  private static Events granuloma() {
    EventBuffer rows = new EventBuffer();
    try (InputStream in =
        new GZIPInputStream(
            Trajectories.class.getResourceAsStream("/lineage/granuloma-events.csv.gz"))) {
      new String(in.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split(",", -1))
          .forEach(
              c -> rows.add(Double.parseDouble(c[0]), Long.parseLong(c[1]), Long.parseLong(c[2])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows.drain();
  }

  /** Grows, then wanders; it may die out. Some rows are empty and some share a time. */
  public static Events random(long seed, long initialPopulation, int rowCount) {
    RandomStream random = RandomStream.of(seed);
    EventBuffer rows = new EventBuffer();
    long population = initialPopulation;
    double time = random.nextInt(3) - 1;
    for (int row = 0; row < rowCount; row++) {
      long divisions = population == 0 ? 0 : random.nextInt(row < rowCount / 3 ? 7 : 5);
      long deaths = Math.min(population + divisions, random.nextInt(5));
      rows.add(time, divisions, deaths);
      population += divisions - deaths;
      time += random.nextInt(4) * 0.3;
    }
    return rows.drain();
  }

  static Events slice(Events all, int from, int to) {
    return new Events(
        Arrays.copyOfRange(all.times(), from, to),
        Arrays.copyOfRange(all.divisions(), from, to),
        Arrays.copyOfRange(all.deaths(), from, to));
  }

  public static Events upTo(Events all, double time) {
    return slice(all, 0, (int) Arrays.stream(all.times()).filter(t -> t <= time).count());
  }

  public static LowFidelity low(LineageSettings settings, Events events) {
    MarkovChain chain = Checkpoint.Chain.start(AnalysisPlan.of(settings)).resume(settings.event());
    chain.accept(events);
    chain.end();
    return chain.estimate();
  }

  static MediumFidelity medium(LineageSettings settings, Events events) {
    MonteCarlo paths = Checkpoint.Sampler.start(AnalysisPlan.of(settings)).resume(settings.event());
    paths.accept(events);
    paths.end();
    return paths.estimate();
  }

  static double[] dense(RareEvent event, int initialPopulation, Events events) {
    double[] p = new double[initialPopulation + 1];
    p[0] = 1;
    for (int row = 0; row < events.rows(); row++) {
      for (long i = 0; i < events.divisions()[row] + events.deaths()[row]; i++) {
        int move = i < events.divisions()[row] ? 1 : -1;
        int n = p.length - 1;
        double[] next = new double[p.length + move];
        for (int k = 0; k < n; k++) {
          double chance = move > 0 ? event.gain(k, n) : event.loss(k, n);
          next[k] += p[k] * (1 - chance);
          next[Math.max(0, k + move)] += p[k] * chance;
        }
        next[n + move] += p[n];
        p = next;
      }
    }
    return p;
  }

  static double any(double[] distribution) {
    return Arrays.stream(distribution).skip(1).sum();
  }

  static double mean(double[] distribution) {
    double mean = 0;
    for (int k = 0; k < distribution.length; k++) {
      mean += k * distribution[k];
    }
    return mean;
  }
}
