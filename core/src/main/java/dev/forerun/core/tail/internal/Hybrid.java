package dev.forerun.core.tail.internal;

import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.tail.internal.summand.Copies;
import dev.forerun.core.tail.internal.summand.Group;
import dev.forerun.core.tail.internal.table.TiltedTable;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The hybrid procedure of Lipsmeier and Baake (2009, section 4.4): copy numbers are drawn untilted,
 * and each variable is tilted as if it had the mean number of copies.
 */
record Hybrid(TiltedSum fixed, List<TiltedTable> tables) {
  /** Beyond this the weights are so uneven that their sample variance cannot be trusted. */
  private static final double MAX_LOG_INFLATION = 4.5;

  boolean isReliable() {
    return logInflation() <= MAX_LOG_INFLATION;
  }

  /** Bounds the log mean square of the weights, which with fixed copies is at most 0. */
  double logInflation() {
    return logRatio(2 * fixed.tilt(), 2 * fixed.tilt());
  }

  /** The saddle point of the sum with its random copies. */
  Saddle saddle(double level) {
    double used = fixed.tilt();
    double tilt =
        new BrentOptimizer(1e-7, 1e-9 * used)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(t -> logRatio(t, used) - t * level),
                GoalType.MINIMIZE,
                new SearchInterval(0, 2 * used, used))
            .getPoint();
    double step = 0.02 / fixed.moments().sd();
    double middle = logRatio(tilt, used);
    double bend = logRatio(tilt + step, used) - 2 * middle + logRatio(tilt - step, used);
    return new Saddle(
        tilt, tilt * level - fixed.moments().logMgf() - middle, Math.sqrt(bend) / step);
  }

  /** The log tilted mean of exp(a * the true sum - b * the sum with mean copies). */
  private double logRatio(double a, double b) {
    double log = 0;
    for (int j = 0; j < tables.size(); j++) {
      Group group = fixed.groups().get(j);
      Copies copies = group.copies;
      UniformMixture cells = tables.get(j).cells();
      double[] logs = new double[cells.size()];
      for (int i = 0; i < logs.length; i++) {
        double y = cells.middle()[i];
        logs[i] =
            Math.log(cells.mass()[i]) + (copies == null ? a * y : copies.logMgf(a * y)) - b * y;
      }
      log += group.count * LogSpace.logSumExp(logs);
    }
    return log;
  }
}
