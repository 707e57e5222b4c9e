package dev.forerun.core.tail.internal.quadrature;

import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.internal.table.Accuracy;
import dev.forerun.core.tail.internal.table.Doubles;
import dev.forerun.core.tail.internal.table.TiltedMoments;
import dev.forerun.core.tail.internal.table.TiltedTable;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Panels that cover a continuous variable, split wherever a tilt needs more of them. */
public final class Quadrature {
  public static final int MAX_PANELS = 200_000;

  /** Each pass splits only the panels this close to the worst, to spend the panels evenly. */
  private static final double BAND = 1.0 / 256;

  /** The most that one cell may hold of the mass beyond it, in a table that follows the tails. */
  public static final double TAIL_STEP = 0.04;

  private static final Accuracy IN_THE_TAILS = new Accuracy(1e-8, 1e-3, 0, 0);

  private final Density density;
  private final Curve value;
  private final List<Panel> panels;
  private final double[] nodeValues;
  private final double[] nodeLogMasses;

  private Quadrature(Density density, Curve value, List<Panel> panels) {
    this.density = density;
    this.value = value;
    this.panels = panels;
    nodeValues = new double[panels.size() * Panel.NODES];
    nodeLogMasses = new double[nodeValues.length];
    int node = 0;
    for (Panel panel : panels) {
      for (int k = 0; k < Panel.NODES; k++, node++) {
        nodeValues[node] = panel.values[k];
        nodeLogMasses[node] = panel.logNodeMass(k);
      }
    }
  }

  public static Quadrature of(Density density, Curve value, double[] boundaries) {
    List<Panel> panels = new ArrayList<>();
    for (int i = 1; i < boundaries.length; i++) {
      if (density.isIntegrated(boundaries[i - 1]) || density.isIntegrated(boundaries[i])) {
        panels.add(Panel.of(boundaries[i - 1], boundaries[i], density, value));
      }
    }
    return new Quadrature(density, value, panels);
  }

  public int size() {
    return panels.size();
  }

  /** With the density's missing constant in the log moment generating function. */
  public TiltedMoments moments(double tilt) {
    return TiltedMoments.of(nodeValues, nodeLogMasses, tilt);
  }

  /** The log of the tilted mass of some panels, short of the same constant. */
  public double logMass(double tilt, Predicate<Panel> among) {
    return LogSpace.logSumExp(
        panels.stream().filter(among).mapToDouble(panel -> panel.tilt(tilt).logMass).toArray());
  }

  public Quadrature refined(double tilt, Accuracy accuracy) {
    List<Panel.Tilted> tilted = tilted(tilt);
    while (tilted.size() < MAX_PANELS) {
      double[] urgencies = new Audit(tilted, accuracy).urgencies();
      double worst = Doubles.max(urgencies);
      if (!(worst > 1)) {
        break;
      }
      List<Panel.Tilted> finer = new ArrayList<>();
      for (int i = 0; i < urgencies.length; i++) {
        if (urgencies[i] > Math.max(1, worst * BAND)) {
          tilted.get(i).panel().split(density, value).forEach(half -> finer.add(half.tilt(tilt)));
        } else {
          finer.add(tilted.get(i));
        }
      }
      tilted = finer;
    }
    return tilted.size() == size()
        ? this
        : new Quadrature(density, value, tilted.stream().map(Panel.Tilted::panel).toList());
  }

  public TiltedTable table(double tilt, Accuracy accuracy, List<TiltedTable.Unseen> unseen) {
    return new Audit(tilted(tilt), accuracy).table(unseen);
  }

  /** Untilted cells, each small beside the mass beyond it, down to these masses at either end. */
  public UniformMixture followingTails(double leastAbove, double leastBelow) {
    List<Panel.Tilted> all = tilted(0);
    while (true) {
      double logTotal =
          LogSpace.logSumExp(all.stream().mapToDouble(panel -> panel.logMass).toArray());
      double[] above = massBeyond(all, logTotal, panel -> -Doubles.max(panel.values));
      double[] below = massBeyond(all, logTotal, panel -> Doubles.min(panel.values));
      List<Panel.Tilted> finer = new ArrayList<>();
      for (int i = 0; i < above.length; i++) {
        double beyond = Math.min(Math.max(above[i], leastAbove), Math.max(below[i], leastBelow));
        if (isTooCoarse(all.get(i), logTotal + Math.log(beyond))) {
          all.get(i).panel().split(density, value).forEach(half -> finer.add(half.tilt(0)));
        } else {
          finer.add(all.get(i));
        }
      }
      if (finer.size() == all.size()) {
        return cells(all, logTotal);
      }
      if (finer.size() > MAX_PANELS) {
        throw new InputException(
            "a transform jumps or turns too often to be tabulated in %s pieces; smooth it"
                .formatted(MAX_PANELS));
      }
      all = finer;
    }
  }

  private boolean isTooCoarse(Panel.Tilted tilted, double logBeyond) {
    Panel panel = tilted.panel();
    double share = tilted.share(logBeyond);
    return panel.canSplit(density)
        && (tilted.integralError(logBeyond, share, IN_THE_TAILS) > IN_THE_TAILS.integral()
            || tilted.cellError(share, IN_THE_TAILS) > IN_THE_TAILS.cell()
            || (share > TAIL_STEP && panel.range > 8 * panel.rounding));
  }

  /** For each panel, its own mass and that of the panels that come before it in this order. */
  private static double[] massBeyond(
      List<Panel.Tilted> all, double logTotal, ToDoubleFunction<Panel> order) {
    double[] keys = all.stream().map(Panel.Tilted::panel).mapToDouble(order).toArray();
    double[] beyond = new double[keys.length];
    double sum = 0;
    for (int i :
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i]))
            .toList()) {
      sum += all.get(i).share(logTotal);
      beyond[i] = sum;
    }
    return beyond;
  }

  private static UniformMixture cells(List<Panel.Tilted> all, double logTotal) {
    UniformMixture.Builder cells = new UniformMixture.Builder(Double.MIN_NORMAL);
    for (Panel.Tilted tilted : all) {
      if (tilted.panel().range == 0) {
        cells.add(tilted.share(logTotal), tilted.panel().values[0], 0);
      } else {
        tilted.addCell(tilted.share(logTotal), cells);
      }
    }
    return cells.build();
  }

  private List<Panel.Tilted> tilted(double tilt) {
    return panels.stream().map(panel -> panel.tilt(tilt)).toList();
  }

  /** The panels' shares and errors under one tilt. */
  private final class Audit {
    private final List<Panel.Tilted> tilted;
    private final Accuracy accuracy;
    private final double logTotal;
    private final double[] shares;
    private final double branches;

    Audit(List<Panel.Tilted> tilted, Accuracy accuracy) {
      this.tilted = tilted;
      this.accuracy = accuracy;
      shares = new double[tilted.size()];
      for (int i = 0; i < shares.length; i++) {
        shares[i] = tilted.get(i).logMass;
      }
      logTotal = LogSpace.logSumExp(shares);
      for (int i = 0; i < shares.length; i++) {
        shares[i] = tilted.get(i).share(logTotal);
      }
      branches = Math.max(1, turns() / 2.0);
    }

    /** Cells from each rise and fall of the transform overlap, and their errors add up. */
    private int turns() {
      int turns = 0;
      double direction = 0;
      double last = Double.NaN;
      for (int i = 0; i < shares.length; i++) {
        Panel panel = tilted.get(i).panel();
        for (int k = 0; shares[i] > 1e-7 && k < Panel.NODES; k += Panel.NODES - 1) {
          double move = panel.values[k] - last;
          if (Math.abs(move) > 64 * panel.rounding) {
            turns += Math.signum(move) * direction < 0 ? 1 : 0;
            direction = Math.signum(move);
          }
          last = panel.values[k];
        }
      }
      return turns;
    }

    /** Each panel's error over what is allowed. */
    double[] urgencies() {
      double[] urgencies = new double[shares.length];
      for (int i = 0; i < shares.length; i++) {
        Panel.Tilted panel = tilted.get(i);
        if (panel.panel().canSplit(density)) {
          urgencies[i] =
              Math.max(
                  panel.integralError(logTotal, shares[i], accuracy) / accuracy.integral(),
                  panel.cellError(shares[i], accuracy) * branches / accuracy.cell());
        }
      }
      return urgencies;
    }

    TiltedTable table(List<TiltedTable.Unseen> unseen) {
      UniformMixture.Builder cells = new UniformMixture.Builder();
      Map<Double, Double> atoms = new LinkedHashMap<>();
      double integralError = 0;
      double cellError = 0;
      double rounding = 0;
      for (int i = 0; i < shares.length; i++) {
        Panel.Tilted panel = tilted.get(i);
        integralError += panel.integralError(logTotal, shares[i], accuracy);
        cellError = Math.max(cellError, panel.cellError(shares[i], accuracy));
        // A value far out in a heavy tail can be rounded by no more than matters altogether.
        rounding += shares[i] * Math.min(panel.panel().rounding, 1 / accuracy.sensitivity());
        if (panel.panel().range == 0) {
          atoms.merge(panel.panel().values[0], shares[i], Double::sum);
        } else {
          panel.addCell(shares[i], cells);
        }
      }
      atoms.forEach((atom, share) -> cells.add(share, atom, 0));
      return new TiltedTable(
          cells.build(), integralError, cellError * branches / 6, rounding, unseen);
    }
  }
}
