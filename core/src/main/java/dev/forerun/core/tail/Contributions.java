package dev.forerun.core.tail;

import java.util.List;

/**
 * What each term adds to the sum, given that the sum reached the threshold. Both lists are empty
 * where no sample reached it.
 *
 * @param terms one for each term, in their order
 * @param pairs one for each pair of the six terms whose contributions vary most
 */
public record Contributions(List<OfTerm> terms, List<OfPair> pairs) {
  /** Bins of one width, side by side. The outermost also take what lies beyond them. */
  public record Bins(double from, double width, int count) {
    /** The lower edge of this bin; {@code edge(count)} is the upper edge of the last. */
    public double edge(int bin) {
      return from + bin * width;
    }
  }

  /**
   * One term's contribution.
   *
   * @param standardError that of the mean
   * @param histogram the conditional probability of each bin
   */
  public record OfTerm(
      String name,
      double mean,
      double sd,
      double standardError,
      Bins bins,
      List<Double> histogram) {
    public OfTerm {
      histogram = List.copyOf(histogram);
    }
  }

  /**
   * Two terms' contributions together.
   *
   * @param histogram conditional probabilities: for each of the first's bins, a list over the
   *     second's
   */
  public record OfPair(
      String first,
      String second,
      double correlation,
      Bins firstBins,
      Bins secondBins,
      List<List<Double>> histogram) {
    public OfPair {
      histogram = histogram.stream().map(List::copyOf).toList();
    }
  }

  public Contributions {
    terms = List.copyOf(terms);
    pairs = List.copyOf(pairs);
  }
}
