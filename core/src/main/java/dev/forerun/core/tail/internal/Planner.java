package dev.forerun.core.tail.internal;

import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.internal.conditional.ConditionalPlanner;
import dev.forerun.core.tail.internal.conditional.ConditionalProposal;
import dev.forerun.core.tail.internal.summand.Group;
import dev.forerun.core.tail.internal.table.Accuracy;
import dev.forerun.core.tail.internal.table.TiltedTable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how a level is answered: exactly, by conditioning, by the hybrid procedure or fully
 * tilted.
 */
final class Planner {
  /** Below this, the logarithm itself has too few digits left after the point. */
  private static final double LEAST_LOG_BOUND = -1e10;

  private static final String TOO_FAR =
      "the probability is too small to compute: it lies with values beyond what doubles can tell"
          + " apart or hold; choose a less extreme threshold";

  /** A cell holds 4% of the mass beyond it, and the error goes with the square of that. */
  private static final double CONDITIONAL_TABLE_ERROR = 2e-4;

  private final WeightedSum sum;
  private final boolean randomCopies;
  private final @Nullable ConditionalPlanner conditional;

  Planner(WeightedSum sum) {
    this.sum = sum;
    randomCopies = sum.groups.stream().anyMatch(group -> group.copies != null);
    conditional =
        sum.groups.stream().anyMatch(Group::needsConditioning)
            ? new ConditionalPlanner(sum.groups)
            : null;
  }

  /** The plan for P(sum &gt;= threshold). */
  ThresholdPlan plan(double threshold) {
    double level = sum.level(threshold);
    ThresholdPlan exact = sum.exact(level);
    if (exact != null) {
      return exact;
    }
    if (conditional != null) {
      return conditioned(
          conditional.plan(level).orElseThrow(() -> new InputException(TOO_FAR)), level);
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
  record Simple(SumProposal proposal, double[] levels) {}

  Simple simple(double[] thresholds) {
    if (conditional != null) {
      double[] levels =
          Arrays.stream(thresholds).map(sum::level).map(g -> g - 16 * Math.ulp(g)).toArray();
      return new Simple(new SumProposal.Conditional(conditional.plain(0)), levels);
    }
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

  private ThresholdPlan conditioned(ConditionalProposal proposal, double level) {
    return new ThresholdPlan.Sampled(
        new SumProposal.Conditional(proposal),
        proposal.logScale(),
        0 - proposal.logBound(),
        Double.NaN,
        new Bias(CONDITIONAL_TABLE_ERROR, 0, 0),
        1,
        level <= sum.minimum);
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
