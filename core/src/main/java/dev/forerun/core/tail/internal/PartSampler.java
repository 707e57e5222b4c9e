package dev.forerun.core.tail.internal;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.tail.internal.table.AliasTable;
import dev.forerun.core.tail.internal.table.ListedValues;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.stream.IntStream;

/**
 * Draws one group's sum. Where most summands take the same value, as when most policies have no
 * claim, it draws how many do not, and then only those.
 */
final class PartSampler {
  static final int LEAST_COUNT = 32;

  /** Deep enough for every count that a table would keep. */
  private static final double DEPTH = 80;

  private final int count;
  private final double usual;
  private final AliasTable unusualCounts;
  private final AliasTable values;
  private final AliasTable copies;
  private final boolean copied;

  /** A usual value no larger than the negligible one need not be given its copies. */
  PartSampler(TiltedProposal.Part part, double negligible) {
    UniformMixture cells = part.values();
    count = part.count();
    copied = part.copies().size() > 1;
    copies = new AliasTable(part.copies());
    int atom = cells.heaviestAtom();
    boolean skips =
        count >= LEAST_COUNT
            && cells.size() > 1
            && atom >= 0
            && cells.mass()[atom] >= UniformMixture.LEAST_USUAL_MASS
            && (!copied || Math.abs(cells.middle()[atom]) <= negligible);
    usual = skips ? cells.middle()[atom] : 0;
    UniformMixture.Builder others = new UniformMixture.Builder();
    int[] drawn = IntStream.range(0, cells.size()).filter(i -> !skips || i != atom).toArray();
    double mass = 0;
    for (int i : drawn) {
      others.add(cells.mass()[i], cells.middle()[i], cells.halfWidth()[i]);
      mass += cells.mass()[i];
    }
    values = new AliasTable(others.build());
    Distribution unusual = Distribution.binomial(count, skips ? mass : 1);
    unusualCounts = new AliasTable(ListedValues.of(unusual, DEPTH, k -> true).cells(1));
  }

  /** Stores the sum at the index, and returns what it would be with the mean number of copies. */
  double draw(RandomStream random, double[] sums, int index) {
    int unusual = (int) unusualCounts.draw(random.nextLong());
    double plain = (count - unusual) * usual;
    if (!copied) {
      sums[index] = plain + values.sum(unusual, random);
      return sums[index];
    }
    double sum = plain;
    for (int i = 0; i < unusual; i++) {
      double y = values.draw(random.nextLong());
      plain += y;
      sum += y * copies.draw(random.nextLong());
    }
    sums[index] = sum;
    return plain;
  }
}
