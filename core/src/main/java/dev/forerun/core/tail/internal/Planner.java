package dev.forerun.core.tail.internal;

import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.internal.summand.Group;
import dev.forerun.core.tail.internal.table.Accuracy;
import dev.forerun.core.tail.internal.table.TiltedTable;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses how a level is answered: exactly, untilted, by the hybrid procedure or fully tilted. */
final class Planner {
  /** Below this, the logarithm itself has too few digits left after the point. */
  private static final double LEAST_LOG_BOUND = -1e10;

  private static final String TOO_FAR =
      "the probability is too small to compute: it lies with values beyond what doubles can tell"
          + " apart or hold; choose a less extreme threshold";

  private final WeightedSum sum;
  private final boolean randomCopies;

  Planner(WeightedSum sum) {
    this.sum = sum;
    randomCopies = sum.groups.stream().anyMatch(group -> group.copies != null);
  }

  /** The plan for P(sum &gt;= threshold). */
  ThresholdPlan plan(double threshold) {
    double level = sum.level(threshold);
    ThresholdPlan exact = sum.exact(level);
    if (exact != null) {
      return exact;
    }
    Group heavy =
        sum.groups.stream().filter(g -> g.extent.heavyTail() != null).findFirst().orElse(null);
    if (heavy != null) {
      return withHeavyTail(heavy, level);
    }
    TiltedSum fixed = centred(sum.untilted, level);
    if (!randomCopies) {
      return sampled(requireReached(fixed, level), level, null);
    }
    if (fixed.reaches(level) && fixed.moments().sd() > 0) {
      Hybrid hybrid = new Hybrid(fixed, fixed.tables(fine(fixed, level)));
      if (hybrid.isReliable()) {
        return sampled(requireReached(fixed, level), level, hybrid);
      }
    }
    TiltedSum joint = centred(TiltedSum.untilted(sum.groups, group -> group.whole), level);
    return sampled(requireReached(joint, level), level, null);
  }

  /** The untilted sum, and the least draw of it that reaches each threshold. */
  record Simple(TiltedProposal proposal, double[] levels) {}

  Simple simple(double[] thresholds) {
    Accuracy accuracy = Accuracy.fine(sum.untilted.sensitivity(sum.untilted.moments().mean()), 0);
    TiltedSum untilted = sum.untilted.refined(accuracy);
    List<TiltedTable> tables = untilted.tables(accuracy);
    double[] levels = new double[thresholds.length];
    for (int i = 0; i < levels.length; i++) {
      TiltedProposal one = sum.proposal(untilted, tables, sum.level(thresholds[i]), 0, true);
      levels[i] = one.level() - one.slack();
    }
    return new Simple(sum.proposal(untilted, tables, 0, 0, true), levels);
  }

  /** Such a sum cannot be tilted, but a level in the body of its distribution needs no tilt. */
  private ThresholdPlan withHeavyTail(Group heavy, double level) {
    TiltedSum untilted = sum.untilted.refined(fine(sum.untilted, level));
    List<TiltedTable> tables = untilted.tables(fine(untilted, level));
    double typical = 0;
    for (int j = 0; j < tables.size(); j++) {
      UniformMixture cells = tables.get(j).cells();
      typical += sum.groups.get(j).count * cells.trimmedMean(1e-3 / (double) sum.summands());
    }
    if (level > typical) {
      throw new InputException(
          "%s, from %s, has a heavy tail %s: it has no moment generating function, so it cannot be"
                  .formatted(heavy.name, heavy.term.variable(), heavy.extent.heavyTail())
              + " tilted; cap it with a transform such as min(x, 100), or choose a lighter tail");
    }
    return sampled(untilted, level, new Hybrid(untilted, tables));
  }

  private TiltedSum centred(TiltedSum start, double level) {
    TiltedSum rough = start.centredOn(level, at -> Accuracy.coarse(at.sensitivity(level)));
    return rough.reaches(level) && rough.logBound(level) > LEAST_LOG_BOUND
        ? rough.centredOn(level, at -> fine(at, level))
        : rough;
  }

  private static TiltedSum requireReached(TiltedSum tilted, double level) {
    if (!tilted.reaches(level) || !(tilted.logBound(level) > LEAST_LOG_BOUND)) {
      throw new InputException(TOO_FAR);
    }
    return tilted;
  }

  private Accuracy fine(TiltedSum at, double level) {
    return Accuracy.fine(at.sensitivity(level), sum.resolution(level, at.moments().sd()));
  }

  private ThresholdPlan sampled(TiltedSum tilted, double level, @Nullable Hybrid hybrid) {
    Accuracy accuracy = fine(tilted, level);
    List<TiltedTable> tables = hybrid == null ? tilted.tables(accuracy) : hybrid.tables();
    boolean certain = level <= sum.minimum;
    double logBound = tilted.logBound(level);
    Saddle saddle =
        hybrid != null && tilted.tilt() > 0
            ? hybrid.saddle(level)
            : new Saddle(tilted.tilt(), 0 - logBound, tilted.moments().sd());
    return new ThresholdPlan.Sampled(
        sum.proposal(tilted, tables, level, accuracy.resolution(), hybrid != null),
        logBound,
        saddle.rate(),
        saddle.logProbability(sum.span(level)),
        certain ? new Bias(0, 0, 0) : Bias.of(tilted, tables, level),
        hybrid == null || tilted.tilt() == 0 ? 1 : Math.exp(hybrid.logInflation() / 2),
        certain);
  }
}
