package dev.forerun.core.tail.internal;

import dev.forerun.core.tail.internal.summand.Group;
import dev.forerun.core.tail.internal.summand.Summand;
import dev.forerun.core.tail.internal.table.Accuracy;
import dev.forerun.core.tail.internal.table.Doubles;
import dev.forerun.core.tail.internal.table.TiltedMoments;
import dev.forerun.core.tail.internal.table.TiltedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A sum's summands at one tilt, as refined so far, and the sum's moments there. */
record TiltedSum(List<Group> groups, List<Summand> summands, double tilt, TiltedMoments moments) {
  private static final int MAX_ROUNDS = 200;
  private static final int MAX_STEPS = 400;
  private static final double MAX_TILT = 1e290;

  static TiltedSum untilted(List<Group> groups, Function<Group, Summand> summand) {
    return at(groups, groups.stream().map(summand).toList(), 0);
  }

  private static TiltedSum at(List<Group> groups, List<Summand> summands, double tilt) {
    TiltedMoments moments = new TiltedMoments(0, 0, 0);
    for (int j = 0; j < groups.size(); j++) {
      moments = moments.plus(groups.get(j).count, summands.get(j).moments(tilt));
    }
    return new TiltedSum(groups, summands, tilt, moments);
  }

  private TiltedSum at(double other) {
    return at(groups, summands, other);
  }

  /** The log of the Chernoff bound. Each sample's weight is a share of it. */
  double logBound(double level) {
    return tilt == 0 ? 0 : Math.min(0, moments.logMgf() - tilt * level);
  }

  /** The relative change of the probability when the level moves by 1, roughly. */
  double sensitivity(double level) {
    double distance = moments.sd() + Math.abs(level - moments.mean());
    return tilt + (distance > 0 ? 1 / distance : 0);
  }

  TiltedSum refined(Accuracy accuracy) {
    List<Summand> finer = new ArrayList<>();
    for (int j = 0; j < groups.size(); j++) {
      finer.add(summands.get(j).refined(tilt, accuracy.sharedBy(groups.get(j).count)));
    }
    return size(finer) == size(summands) ? this : at(groups, finer, tilt);
  }

  private static long size(List<Summand> summands) {
    return summands.stream().mapToLong(Summand::size).sum();
  }

  List<TiltedTable> tables(Accuracy accuracy) {
    return IntStream.range(0, groups.size())
        .mapToObj(j -> summands.get(j).table(tilt, accuracy.sharedBy(groups.get(j).count)))
        .toList();
  }

  /**
   * Solves for the tilt that puts the mean at the level, and refines for that tilt, by turns until
   * neither moves the other.
   */
  TiltedSum centredOn(double level, Function<TiltedSum, Accuracy> accuracy) {
    TiltedSum sum = this;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      TiltedSum solved = sum.solved(level);
      if (!solved.reaches(level)) {
        return solved;
      }
      sum = solved.refined(accuracy.apply(solved));
      if (size(sum.summands) == size(solved.summands)) {
        break;
      }
    }
    return sum;
  }

  /** False where no tilt could move the mean as far as the level. */
  boolean reaches(double level) {
    return tilt < MAX_TILT || moments.mean() >= level;
  }

  /** Newton's method, inside a bracket that is halved whenever a step gains too little. */
  private TiltedSum solved(double level) {
    TiltedSum below = tilt == 0 ? this : at(0);
    if (below.moments.mean() >= level) {
      return below;
    }
    double above = Double.POSITIVE_INFINITY;
    double lastMiss = Double.POSITIVE_INFINITY;
    double stretch = 2;
    TiltedSum current = this;
    for (int step = 0; step < MAX_STEPS && !current.isCentredOn(level); step++) {
      double miss = level - current.moments.mean();
      if (miss > 0) {
        below = current;
      } else {
        above = current.tilt;
      }
      double next = current.tilt + miss / current.moments.sd() / current.moments.sd();
      if (!(next > below.tilt
          && next < Math.min(above, MAX_TILT)
          && Math.abs(miss) < lastMiss / 3)) {
        if (above < Double.POSITIVE_INFINITY) {
          next = Doubles.between(below.tilt == 0 ? above / (stretch *= 4) : below.tilt, above);
        } else {
          next = Math.min(MAX_TILT, below.tilt == 0 ? 1 / miss : below.tilt * stretch);
          stretch *= 2;
        }
      }
      if (next <= below.tilt || next >= above) {
        return below;
      }
      lastMiss = Math.abs(miss);
      current = at(next);
    }
    return current.isCentredOn(level) ? current : below;
  }

  /** A far, heavy tail can make any one of these tests pass too early. */
  private boolean isCentredOn(double level) {
    double miss = Math.abs(level - moments.mean());
    double rounding = 2 * Math.ulp(level);
    double width = Math.min(moments.sd(), 1 / tilt);
    boolean plausible = miss <= 1e-6 * Math.abs(level) || tilt * moments.sd() > 1e-3;
    return tilt > 0 && plausible && miss <= 1e-8 * width + rounding && moments.sd() > 0;
  }
}
