package dev.forerun.core.tail.internal.conditional;

import java.util.List;
import java.util.stream.IntStream;

/** All summands but the largest, held at or below a cap and tilted together with their counts. */
final class TiltedRest {
  private final TiltedMasses[] summands;
  private final TiltedMasses[] counts;
  private final TiltedMasses[] others;

  TiltedRest(List<TabulatedTerm> terms, double cap, double tilt) {
    summands = new TiltedMasses[terms.size()];
    counts = new TiltedMasses[terms.size()];
    others = new TiltedMasses[terms.size()];
    for (int j = 0; j < summands.length; j++) {
      summands[j] = terms.get(j).summand().tilted(cap, tilt);
      counts[j] = terms.get(j).count().tilted(summands[j].logMgf());
      others[j] = terms.get(j).others().tilted(summands[j].logMgf());
    }
  }

  TiltedMasses summand(int term) {
    return summands[term];
  }

  /** The count of one term, where the largest summand is of that or another term. */
  TiltedMasses count(int term, int largest) {
    return term == largest ? others[term] : counts[term];
  }

  double logMgf(int largest) {
    return IntStream.range(0, counts.length).mapToDouble(j -> count(j, largest).logMgf()).sum();
  }

  double mean(int largest) {
    return IntStream.range(0, counts.length)
        .mapToDouble(j -> count(j, largest).mean() * summands[j].mean())
        .sum();
  }
}
