package dev.forerun.core.tail.internal.conditional;

import dev.forerun.core.tail.internal.summand.Group;

/**
 * One term of the sum, ready to be drawn from.
 *
 * @param others the count of its other summands, given that it holds the largest
 */
public record TabulatedTerm(
    QuantileTable summand, CountTable count, CountTable others, double meanCount) {
  static TabulatedTerm of(Group group, double depth) {
    CountTable count = CountTable.of(group.countLaw(), depth);
    QuantileTable summand = QuantileTable.of(group.whole.untilted(depth, group.count));
    return new TabulatedTerm(summand, count, count.others(), count.mean());
  }
}
