package dev.forerun.core.tail.internal.table;

import dev.forerun.core.model.RandomStream;

/**
 * Draws from cells by Walker's alias method, built as in Vose (1991). One random long makes one
 * draw, without a branch: its low bits choose a slot, and the rest both choose between the slot's
 * two cells and place the value within that cell. Commons RNG's sampler gives only the cell.
 */
public final class AliasTable {
  private final int shift;

  /** Below its cut, a slot gives its own cell; from the cut up, its alias. */
  private final long[] cuts;

  /** For each slot: the alias's value at the cut and its slope, then those of its own cell. */
  private final double[] lines;

  public AliasTable(UniformMixture cells) {
    int bits = 32 - Integer.numberOfLeadingZeros(cells.size() - 1);
    int slots = 1 << bits;
    shift = Math.max(bits, 11);
    cuts = new long[slots];
    lines = new double[4 * slots];
    double[] load = new double[slots];
    // The light slots are stacked from the front of this array, the heavy ones from its back.
    int[] waiting = new int[slots];
    int light = 0;
    int heavy = slots;
    for (int i = 0; i < slots; i++) {
      load[i] = i < cells.size() ? cells.mass()[i] * slots : 0;
      waiting[load[i] < 1 ? light++ : --heavy] = i;
    }
    int donor = 0;
    while (light > 0 || heavy < slots) {
      int slot = light > 0 ? waiting[--light] : waiting[heavy++];
      boolean paired = load[slot] < 1 && heavy < slots;
      donor = paired ? waiting[heavy] : donor;
      fill(cells, slot, Math.min(1, load[slot]), paired || slot >= cells.size() ? donor : slot);
      if (paired) {
        load[donor] -= 1 - load[slot];
        if (load[donor] < 1) {
          waiting[light++] = waiting[heavy++];
        }
      }
    }
  }

  private void fill(UniformMixture cells, int slot, double load, int alias) {
    long full = 1L << (64 - shift);
    long cut = Math.round(load * (double) full);
    cuts[slot] = cut;
    if (cut < full) {
      line(4 * slot, cells.middle()[alias], -cells.halfWidth()[alias], (double) (cut - full));
    }
    if (cut > 0) {
      line(4 * slot + 2, cells.middle()[slot], cells.halfWidth()[slot], (double) cut);
    }
  }

  private void line(int at, double middle, double reach, double length) {
    lines[at] = normal(middle + reach);
    lines[at + 1] = normal(2 * reach / length);
  }

  /** Arithmetic on subnormal numbers is a hundred times slower. */
  private static double normal(double value) {
    return Math.abs(value) < Double.MIN_NORMAL ? 0 : value;
  }

  public double draw(long random) {
    int slot = (int) random & (cuts.length - 1);
    long past = (random >>> shift) - cuts[slot];
    int at = 4 * slot + 2 * (int) (past >>> 63);
    // The masks change no index, but spare the bounds checks.
    int mask = lines.length - 1;
    return lines[at & mask] + lines[(at + 1) & mask] * (double) past;
  }

  /**
   * The generator is xoroshiro128++ (Blackman and Vigna 2021), seeded from the stream. It is
   * written out so that its state stays in registers.
   */
  public double sum(int count, RandomStream seeds) {
    long first = seeds.nextLong();
    long second = seeds.nextLong();
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += draw(Long.rotateLeft(first + second, 17) + first);
      second ^= first;
      first = Long.rotateLeft(first, 49) ^ second ^ (second << 21);
      second = Long.rotateLeft(second, 28);
    }
    return sum;
  }
}
