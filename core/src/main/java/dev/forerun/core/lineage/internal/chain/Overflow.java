package dev.forerun.core.lineage.internal.chain;

import dev.forerun.core.lineage.LowFidelity.Lump;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.events.Chances;
import java.util.ArrayList;
import java.util.List;

/**
 * The probability beyond the cap, in lumps that each follow their mean. Large clones change almost
 * deterministically, and for a neutral mutation the overall mean stays exact.
 */
public final class Overflow {
  /**
   * @param entered all the probability that has passed the cap
   * @param returned the part of it that came back
   */
  public record State(List<Lump> lumps, double entered, double returned) {
    public static State empty() {
      return new State(List.of(), 0, 0);
    }
  }

  private static final int MOST_LUMPS = 128;
  private static final double LUMP_WIDTH = 1.1;

  // In falling order of count, which no event can change.
  private final double[] counts = new double[MOST_LUMPS];
  private final double[] masses = new double[MOST_LUMPS];
  private int size;
  private double entered;
  private double returned;

  public Overflow(State state) {
    entered = state.entered();
    returned = state.returned();
    size = state.lumps().size();
    for (int i = 0; i < size; i++) {
      counts[i] = state.lumps().get(size - 1 - i).mutants();
      masses[i] = state.lumps().get(size - 1 - i).probability();
    }
  }

  public State state() {
    List<Lump> rising = new ArrayList<>();
    for (int i = size - 1; i >= 0; i--) {
      rising.add(new Lump(counts[i], masses[i]));
    }
    return new State(List.copyOf(rising), entered, returned);
  }

  /** Follows these events, all divisions or all deaths, by the midpoint rule. */
  public void drift(RareEvent event, boolean division, long population, long events) {
    double sign = division ? 1 : -1;
    double half = sign * (events - 1) / 2;
    for (int i = 0; i < size; i++) {
      double chance = Chances.of(event, division, counts[i], (double) population);
      if (events > 1) {
        chance = Chances.of(event, division, counts[i] + half * chance, population + half);
      }
      counts[i] = Math.min(counts[i] + sign * events * chance, population + sign * events);
    }
  }

  /** Takes what has risen above the cap, and gives back what has fallen well below it. */
  public void exchange(Window window, int cap) {
    while (window.high() > cap) {
      take(window.high(), window.removeTop());
    }
    while (size > 0 && counts[size - 1] < 0.9 * cap) {
      size--;
      int below = (int) counts[size];
      double share = counts[size] - below;
      window.add(below, masses[size] * (1 - share));
      if (share > 0) {
        window.add(below + 1, masses[size] * share);
      }
      returned += masses[size];
    }
  }

  private void take(int count, double mass) {
    if (mass <= 0) {
      return;
    }
    entered += mass;
    counts[size] = count;
    masses[size++] = mass;
    while (size > 1 && counts[size - 2] < LUMP_WIDTH * counts[size - 1]) {
      mergeWithNext(size - 2);
    }
    if (size == MOST_LUMPS) {
      mergeWithNext(closestPair());
    }
  }

  private int closestPair() {
    int best = 0;
    for (int i = 1; i < size - 1; i++) {
      if (counts[i] / counts[i + 1] < counts[best] / counts[best + 1]) {
        best = i;
      }
    }
    return best;
  }

  private void mergeWithNext(int i) {
    masses[i] += masses[i + 1];
    counts[i] += (counts[i + 1] - counts[i]) * (masses[i + 1] / masses[i]);
    size--;
    System.arraycopy(counts, i + 2, counts, i + 1, size - i - 1);
    System.arraycopy(masses, i + 2, masses, i + 1, size - i - 1);
  }
}
