package dev.forerun.core.tail.internal.conditional;

import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.tail.internal.summand.Group;
import dev.forerun.core.tail.internal.table.Doubles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cuts the range of the largest summand into strata, and gives each a tilt and a share of the
 * samples in proportion to its Chernoff bound. No weight then exceeds the sum of those bounds by
 * much, whether the level is reached by one big summand, by a few, or by all together.
 */
public final class ConditionalPlanner {
  public static final int MOST_TERMS = 100;

  /** Tables follow a tail down to the probability exp(-depth); the first that will do is used. */
  private static final double[] DEPTHS = {45, 70, 120, 250, 690};

  /** What the tables leave out is this much less likely, as a log, than the bound. */
  private static final double MARGIN = 16;

  private static final int STRATA_PER_DEPTH = 64;

  /** With this many summands expected above it, a value is hardly ever the largest. */
  private static final double CROWD = 30;

  private static final double LOG_SMALL_SHARE = Math.log(0.05);
  private static final int PILOT_SAMPLES = 100;

  private final List<Group> groups;
  private final Map<Double, List<TabulatedTerm>> tables = new HashMap<>();

  public ConditionalPlanner(List<Group> groups) {
    this.groups = groups;
  }

  /** Draws the sum as it is. */
  public ConditionalProposal plain(double level) {
    return new ConditionalProposal(tables(DEPTHS[0]), level, List.of(), 0);
  }

  /** Empty where the probability is too small for the tables. */
  public Optional<ConditionalProposal> plan(double level) {
    if (isReachedOften(level)) {
      return Optional.of(plain(level));
    }
    if (groups.size() > MOST_TERMS) {
      throw new InputException(
          "a sum with a heavy tail or a random count can have %s terms; join those that are alike"
              .formatted(MOST_TERMS));
    }
    double summands = groups.stream().mapToDouble(group -> group.count).sum();
    for (double depth : DEPTHS) {
      ConditionalProposal proposal = stratified(tables(depth), level, depth);
      if (depth >= MARGIN + Math.log1p(summands) - proposal.logScale()) {
        double unresolved =
            groups.stream().mapToDouble(group -> group.count * group.fixed.unresolvedMass()).sum();
        return Optional.of(proposal).filter(p -> unresolved < 1e-3 * Math.exp(p.logScale()));
      }
    }
    return Optional.empty();
  }

  private synchronized List<TabulatedTerm> tables(double depth) {
    return tables.computeIfAbsent(
        depth, d -> groups.stream().map(group -> TabulatedTerm.of(group, d)).toList());
  }

  private boolean isReachedOften(double level) {
    ConditionalSampler.Drawer pilot =
        new ConditionalSampler(plain(level)).drawer(RandomStream.of(0, 0, 0));
    double[] sums = new double[groups.size()];
    return IntStream.range(0, PILOT_SAMPLES).mapToDouble(i -> pilot.draw(sums)).sum()
        >= PILOT_SAMPLES / 2.0;
  }

  private static ConditionalProposal stratified(
      List<TabulatedTerm> terms, double level, double depth) {
    List<Stratum> strata = new ArrayList<>();
    double floor = -Double.MAX_VALUE;
    double logScale = new ConditionalProposal(terms, level, List.of(), 0).logReachedByNone();
    double expected = expectedAbove(terms, floor);
    while (Math.log(expected) > Math.max(-depth, logScale + LOG_SMALL_SHARE)) {
      double wanted = Math.min(CROWD, expected * Math.exp(-depth / STRATA_PER_DEPTH));
      double cap =
          Doubles.lastWhere(Double.MAX_VALUE, floor, y -> expectedAbove(terms, y) <= wanted);
      Stratum stratum = Stratum.between(terms, floor, cap, level);
      strata.add(stratum);
      logScale = LogSpace.logSumExp(logScale, LogSpace.logSumExp(stratum.logShares()));
      floor = cap;
      expected = expectedAbove(terms, floor);
    }
    Stratum last = Stratum.above(terms, floor);
    strata.add(last);
    return new ConditionalProposal(
        terms, level, strata, LogSpace.logSumExp(logScale, last.logBound()));
  }

  private static double expectedAbove(List<TabulatedTerm> terms, double value) {
    return terms.stream()
        .mapToDouble(term -> term.meanCount() * term.summand().greaterThan(value))
        .sum();
  }
}
