package dev.forerun.core.tail.internal.summand;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.Term;
import dev.forerun.core.tail.internal.quadrature.Response;
import dev.forerun.core.tail.internal.table.Extent;
import dev.forerun.core.tail.internal.table.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * A term that has been examined. For a lower tail it is negated, so that everything after this
 * deals with upper tails alone.
 */
public final class Group {
  public final String name;
  public final Term term;
  public final int count;

  /** One summand with the mean number of copies. */
  public final Summand fixed;

  /** One summand as it really is. */
  public final Summand whole;

  public final @Nullable Copies copies;
  public final Extent extent;

  /**
   * Examines the term at this place in the sum, from 0.
   *
   * @throws dev.forerun.core.model.InputException where the transform fails, naming the x
   */
  public Group(Term term, int place, Side side) {
    this.term = term;
    name = nameOf(term, place);
    count = term.count();
    Distribution law = term.copies().orElse(null);
    double factor = (side == Side.UPPER ? 1 : -1) * term.weight() * (law == null ? 1 : law.mean());
    boolean absent = count == 0 || factor == 0;
    fixed = absent ? DiscreteSummand.zero() : summand(new Response(term, factor));
    copies = absent || law == null || law.variance() == 0 ? null : Copies.of(law);
    whole = copies == null ? fixed : new CopiedSummand(fixed, copies);
    Extent one = whole.extent();
    Lattice single = one.lattice();
    extent =
        term.randomCount().isEmpty() || single == null
            ? one
            : new Extent(
                one.minimum(),
                one.maximum(),
                one.heavyTail(),
                Lattice.through(0, single.offset(), single.span()));
  }

  public static String nameOf(Term term, int place) {
    return term.name().orElse("term " + (place + 1));
  }

  private static Summand summand(Response response) {
    Distribution variable = response.term().variable();
    return variable.isDiscrete()
        ? new DiscreteSummand(variable, response)
        : ContinuousSummand.of(response);
  }

  public String name() {
    return name;
  }

  public Term term() {
    return term;
  }

  /** The distance between neighbouring values of the group's sum; 0 if there is none. */
  public double span() {
    Lattice lattice = extent.lattice();
    return lattice == null ? 0 : lattice.span();
  }

  public Distribution countLaw() {
    return term.randomCount().orElseGet(() -> Distribution.integer(count, count));
  }

  /** Whether tilting alone cannot answer for it. */
  public boolean needsConditioning() {
    return extent.heavyTail() != null || term.randomCount().isPresent();
  }

  /** The least value of the group's sum. */
  public double minimum() {
    return -largestSum(-extent.minimum());
  }

  public double maximum() {
    return largestSum(extent.maximum());
  }

  private double largestSum(double ofOne) {
    double summands = ofOne > 0 ? countLaw().upperBound() : countLaw().lowerBound();
    return summands == 0 ? 0 : summands * ofOne;
  }

  /** The log probability that the group's sum is at its finite maximum. */
  public double logMassAtMaximum() {
    if (term.randomCount().isEmpty()) {
      return count * whole.logMassAtMaximum();
    }
    Distribution law = countLaw();
    if (extent.maximum() == 0) {
      double ofOne = whole.logMassAtMaximum();
      return ofOne == Double.NEGATIVE_INFINITY ? law.logDensity(0) : Copies.logMgf(law, ofOne);
    }
    double best = extent.maximum() > 0 ? law.upperBound() : law.lowerBound();
    return law.logDensity(best) + (best == 0 ? 0 : best * whole.logMassAtMaximum());
  }
}
