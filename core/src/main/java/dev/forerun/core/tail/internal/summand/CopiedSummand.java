package dev.forerun.core.tail.internal.summand;

import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.internal.quadrature.Quadrature;
import dev.forerun.core.tail.internal.table.Accuracy;
import dev.forerun.core.tail.internal.table.Extent;
import dev.forerun.core.tail.internal.table.Lattice;
import dev.forerun.core.tail.internal.table.TiltedMoments;
import dev.forerun.core.tail.internal.table.TiltedTable;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A summand times its random copy number, with both tilted together: a mixture with a part for each
 * copy number. It costs more to tabulate than the {@link Hybrid} procedure, but always applies.
 */
record CopiedSummand(Summand base, Copies copies) implements Summand {
  private static final int MAX_COPY_NUMBERS = 5000;
  private static final int MAX_CELLS = 1 << 22;

  @Override
  public Extent extent() {
    Extent one = base.extent();
    Distribution law = copies.law();
    boolean bothUnbounded = Double.isInfinite(law.upperBound()) && Double.isInfinite(one.maximum());
    Lattice single = one.lattice();
    return new Extent(
        -largestMultiple(-one.minimum()),
        largestMultiple(one.maximum()),
        one.heavyTail() == null && bothUnbounded
            ? "as the transform and the copies grow together"
            : one.heavyTail(),
        single == null
            ? null
            : Lattice.through(0, single.offset() / law.mean(), single.span() / law.mean()));
  }

  private double largestMultiple(double value) {
    Distribution law = copies.law();
    return value == 0 ? 0 : value * (value > 0 ? law.upperBound() : law.lowerBound()) / law.mean();
  }

  @Override
  public double logMassAtMaximum() {
    Distribution law = copies.law();
    double maximum = base.extent().maximum();
    double logNone = law.logDensity(0);
    if (maximum == 0) {
      return LogSpace.logSumExp(logNone, Math.log(law.survival(0)) + base.logMassAtMaximum());
    }
    double best = maximum > 0 ? law.upperBound() : law.lowerBound();
    return best == 0 ? logNone : law.logDensity(best) + base.logMassAtMaximum();
  }

  @Override
  public TiltedMoments moments(double tilt) {
    if (tilt > 0) {
      return mixture(parts(tilt));
    }
    TiltedMoments one = base.moments(0);
    double variation = Math.sqrt(copies.law().variance()) / copies.law().mean();
    return new TiltedMoments(
        0, one.mean(), Math.hypot(one.sd(), variation * Math.hypot(one.sd(), one.mean())));
  }

  /** For each copy number: its tilted log mass, and the summand's mean and deviation given it. */
  private TiltedMoments[] parts(double tilt) {
    if (copies.outcomes().size() > MAX_COPY_NUMBERS) {
      throw tooMany();
    }
    TiltedMoments[] parts = new TiltedMoments[copies.outcomes().size()];
    for (int i = 0; i < parts.length; i++) {
      double multiple = copies.multiple(i);
      TiltedMoments one = base.moments(tilt * multiple);
      parts[i] =
          new TiltedMoments(
              copies.outcomes().logMasses()[i] + one.logMgf(),
              multiple * one.mean(),
              multiple * one.sd());
    }
    return parts;
  }

  private static TiltedMoments mixture(TiltedMoments[] parts) {
    double[] means = Arrays.stream(parts).mapToDouble(TiltedMoments::mean).toArray();
    return TiltedMoments.mixture(means, i -> parts[i].logMgf(), i -> parts[i].sd());
  }

  private double[] shares(double tilt) {
    TiltedMoments[] parts = parts(tilt);
    double logMgf = mixture(parts).logMgf();
    return Arrays.stream(parts).mapToDouble(part -> Math.exp(part.logMgf() - logMgf)).toArray();
  }

  private int[] weightyParts(double[] shares) {
    return IntStream.range(0, shares.length)
        .filter(i -> shares[i] >= UniformMixture.LEAST_MASS && copies.multiple(i) > 0)
        .toArray();
  }

  @Override
  public Summand refined(double tilt, Accuracy accuracy) {
    double[] shares = shares(tilt);
    Summand finer = base;
    for (int i : weightyParts(shares)) {
      double multiple = copies.multiple(i);
      finer = finer.refined(tilt * multiple, accuracy.ofPart(shares[i], multiple));
    }
    return new CopiedSummand(finer, copies);
  }

  @Override
  public int size() {
    return base.size();
  }

  @Override
  public TiltedTable table(double tilt, Accuracy accuracy) {
    double[] shares = shares(tilt);
    UniformMixture.Builder cells = new UniformMixture.Builder();
    List<TiltedTable.Unseen> unseen = new ArrayList<>();
    double integralError = 0;
    double cellError = 0;
    double rounding = 0;
    int size = 0;
    cells.add(copies.multiple(0) == 0 ? shares[0] : 0, 0, 0);
    for (int i : weightyParts(shares)) {
      double multiple = copies.multiple(i);
      TiltedTable part = base.table(tilt * multiple, accuracy.ofPart(shares[i], multiple));
      size += addCells(part.cells(), shares[i], multiple, cells);
      if (size > MAX_CELLS) {
        throw tooMany();
      }
      integralError += shares[i] * part.integralError();
      cellError += shares[i] * part.cellError();
      rounding += shares[i] * multiple * part.rounding();
      for (TiltedTable.Unseen beyond : part.unseen()) {
        double logMass = copies.outcomes().logMasses()[i] + beyond.logMass();
        unseen.add(new TiltedTable.Unseen(logMass, shares[i] * beyond.effect()));
      }
    }
    for (int end : copies.outcomes().cutEnds()) {
      unseen.add(copies.outcomes().beyond(end, shares[end]));
    }
    return new TiltedTable(cells.build(), integralError, cellError, rounding, unseen);
  }

  private static int addCells(
      UniformMixture part, double share, double multiple, UniformMixture.Builder cells) {
    for (int k = 0; k < part.size(); k++) {
      cells.add(
          share * part.mass()[k], multiple * part.middle()[k], multiple * part.halfWidth()[k]);
    }
    return part.size();
  }

  private InputException tooMany() {
    return new InputException(
        "the copies %s vary too much to be drawn untilted, and take too many values to be tilted;"
                .formatted(copies.law())
            + " count them in larger units, and raise the weight to match");
  }

  @Override
  public UniformMixture untilted(double depth, int count) {
    UniformMixture one = base.untilted(depth, count);
    UniformMixture.Builder cells = new UniformMixture.Builder(Math.exp(-depth - 10));
    long size = 0;
    for (int i = 0; i < copies.outcomes().size(); i++) {
      double logShare = copies.outcomes().logMasses()[i];
      size += logShare > -depth ? addCells(one, Math.exp(logShare), copies.multiple(i), cells) : 0;
      if (size > MAX_CELLS) {
        throw tooMany();
      }
    }
    return cells.build().joined(Quadrature.TAIL_STEP);
  }
}
