package dev.forerun.core.tail.internal;

import dev.forerun.core.tail.internal.summand.Copies;
import dev.forerun.core.tail.internal.summand.Group;
import dev.forerun.core.tail.internal.table.Doubles;
import dev.forerun.core.tail.internal.table.Lattice;
import dev.forerun.core.tail.internal.table.TiltedMoments;
import dev.forerun.core.tail.internal.table.TiltedTable;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The values that a sum of groups can take, and how a level is compared with them. */
final class WeightedSum {
  /** Decimal weights and thresholds that agree to this share are taken to be equal. */
  private static final double LATTICE_TOLERANCE = 1e-12;

  /** A lattice is used only if its span stands this far clear of the sum's size. */
  private static final double FINEST_LATTICE = 1e-10;

  final List<Group> groups;
  final double minimum;
  final double maximum;
  final TiltedSum untilted;
  private final @Nullable Lattice lattice;

  WeightedSum(List<Group> groups) {
    this.groups = List.copyOf(groups);
    minimum = groups.stream().mapToDouble(Group::minimum).sum();
    maximum = groups.stream().mapToDouble(Group::maximum).sum();
    untilted = TiltedSum.untilted(groups, group -> group.fixed);
    lattice = commonLattice();
  }

  long summands() {
    return groups.stream().mapToLong(group -> group.count).sum();
  }

  double total(ToDoubleFunction<Group> ofOne) {
    return groups.stream().mapToDouble(group -> group.count * ofOne.applyAsDouble(group)).sum();
  }

  private @Nullable Lattice commonLattice() {
    if (groups.stream().anyMatch(group -> group.extent.lattice() == null)) {
      return null;
    }
    DoubleStream spans = groups.stream().mapToDouble(Group::span);
    Lattice steps = Lattice.through(DoubleStream.concat(DoubleStream.of(0), spans).toArray());
    return steps == null ? null : new Lattice(total(WeightedSum::offset), steps.span());
  }

  private static double offset(Group group) {
    Lattice own = group.extent.lattice();
    return own == null ? 0 : own.offset();
  }

  /** The span of the sum's lattice near this level; 0 if it has none. */
  double span(double level) {
    TiltedMoments moments = untilted.moments();
    double size = Math.abs(level) + total(group -> Math.abs(offset(group))) + moments.sd();
    return lattice != null && lattice.span() > FINEST_LATTICE * size ? lattice.span() : 0;
  }

  /** The least value of the lattice that reaches the threshold, or else the threshold itself. */
  double level(double threshold) {
    if (lattice == null || span(threshold) == 0) {
      return threshold;
    }
    double offsets = total(g -> offset(g) == 0 ? 0 : Math.max(Math.abs(offset(g)), g.span()));
    double tolerance = LATTICE_TOLERANCE * (Math.abs(threshold) + offsets);
    return lattice.ceiling(threshold, Math.min(tolerance, lattice.span() / 100));
  }

  /** The answer for a level at or above the maximum. */
  ThresholdPlan.@Nullable Exact exact(double level) {
    if (maximum == Double.POSITIVE_INFINITY) {
      return null;
    }
    double rounding =
        Doubles.EPSILON * groups.stream().mapToDouble(group -> Math.abs(group.maximum())).sum();
    double tolerance = Math.max(span(level) / 2, 16 * rounding);
    if (Math.abs(level - maximum) > tolerance) {
      return level > maximum ? new ThresholdPlan.Exact(Double.NEGATIVE_INFINITY) : null;
    }
    double logMass = groups.stream().mapToDouble(Group::logMassAtMaximum).sum();
    boolean justShort = logMass == Double.NEGATIVE_INFINITY && level < maximum - 2 * rounding;
    return justShort || Double.isNaN(logMass) ? null : new ThresholdPlan.Exact(logMass);
  }

  /** Sums closer to the level than this are rare enough that the tables need not separate them. */
  double resolution(double level, double sd) {
    double toEnds = Math.min(Math.abs(level - minimum), Math.abs(maximum - level));
    return 1e-7 * Math.min(Math.min(sd, Math.abs(level)), toEnds);
  }

  /** Centres the tables, and settles how much rounding a comparison with the level must allow. */
  TiltedProposal proposal(
      TiltedSum sum, List<TiltedTable> tables, double level, double resolution, boolean hybrid) {
    List<TiltedProposal.Part> parts = new ArrayList<>();
    double centre = 0;
    double centreSizes = 0;
    double gains = 0;
    double losses = 0;
    boolean atomic = true;
    for (int j = 0; j < groups.size(); j++) {
      Group group = groups.get(j);
      Copies copies = hybrid ? group.copies : null;
      UniformMixture cells = tables.get(j).cells();
      TiltedMoments one = sum.summands().get(j).moments(sum.tilt());
      double own = copies == null && Math.abs(one.mean()) > 8 * one.sd() ? one.mean() : 0;
      boolean many = group.count >= PartSampler.LEAST_COUNT && span(level) == 0;
      UniformMixture centred = (many ? cells.lumpedAtZero(resolution) : cells).minus(own);
      parts.add(
          new TiltedProposal.Part(
              group.count, own, centred, copies == null ? UniformMixture.ONE : copies.cells()));
      centre += group.count * own;
      centreSizes += group.count * Math.abs(own);
      gains += group.count * centred.average(y -> Math.max(0, y));
      losses += group.count * centred.average(y -> Math.max(0, -y));
      atomic &= cells.containsAtom() || (copies != null && copies.law().lowerBound() == 0);
    }
    double span = span(level);
    if (span > 0) {
      return new TiltedProposal(parts, sum.tilt(), level - centre, span / 2, 0, true);
    }
    double rounding = 4 * Doubles.EPSILON * (Math.abs(level) + centreSizes);
    double added = Math.abs(level - centre) + 2 * Math.min(gains, losses);
    double slack = atomic ? 4 * rounding + (16 + summands()) * Doubles.EPSILON * added : 0;
    return new TiltedProposal(
        parts, sum.tilt(), level - centre, slack, resolution + rounding, atomic);
  }
}
