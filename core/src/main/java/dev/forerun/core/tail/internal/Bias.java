package dev.forerun.core.tail.internal;

import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.internal.quadrature.Quadrature;
import dev.forerun.core.tail.internal.summand.Group;
import dev.forerun.core.tail.internal.table.TiltedTable;
import java.util.List;

/**
 * How far the tables can move an estimate, however many samples are drawn.
 *
 * @param relative a share of the estimate
 * @param cells a share of the largest weight
 * @param unseen a share of the Chernoff bound
 */
record Bias(double relative, double cells, double unseen) {
  private static final double MOST_TOLERATED = 0.01;

  /** Refuses tables that are too coarse for an answer, saying why they could not be finer. */
  static Bias of(TiltedSum sum, List<TiltedTable> tables, double level) {
    double meanWeight = 1 / (1 + 2.5 * sum.tilt() * sum.moments().sd());
    double integral = 0;
    double rounding = 0;
    double cells = 0;
    double unseen = 0;
    for (int j = 0; j < tables.size(); j++) {
      Group group = sum.groups().get(j);
      TiltedTable table = tables.get(j);
      integral += group.count * table.integralError();
      rounding += group.count * table.rounding() * sum.sensitivity(level);
      cells = Math.max(cells, table.cellError());
      for (TiltedTable.Unseen part : table.unseen()) {
        double untilted = Math.exp(part.logMass() - sum.logBound(level));
        unseen += group.count * Math.min(untilted, part.effect());
      }
      require(
          unseen / meanWeight,
          "the answer depends on values of %s that lie beyond what doubles can tell apart or hold;"
                  .formatted(group.name)
              + " choose a less extreme threshold, or write the term so that its extreme lies at"
              + " x = 0, as with -log(x) for -log(1 - x)");
      require(
          rounding,
          "rounding in %s would decide the answer; choose a less extreme threshold, or write the"
                  .formatted(group.name)
              + " term so that it loses fewer digits: shifted towards 0, or with expm1 or log1p");
      require(
          integral + cells,
          "the transform of %s jumps or turns too often to be tabulated in %s pieces; smooth it"
              .formatted(group.name, Quadrature.MAX_PANELS));
    }
    return new Bias(integral + rounding, cells, unseen);
  }

  private static void require(double error, String refusal) {
    if (!(error <= MOST_TOLERATED)) {
      throw new InputException(refusal);
    }
  }
}
