package dev.forerun.core.tail.internal.quadrature;

import dev.forerun.core.tail.internal.table.Accuracy;
import dev.forerun.core.tail.internal.table.Doubles;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stretch of a continuous variable, sampled at nine Clenshaw-Curtis nodes. Those include both
 * ends, so a jump cannot hide between two panels.
 */
public final class Panel {
  static final int NODES = 9;

  private static final int LAST = NODES - 1;
  private static final double[] PLACES =
      IntStream.range(0, NODES).mapToDouble(k -> (1 - Math.cos(Math.PI * k / LAST)) / 2).toArray();
  private static final double[] WEIGHTS =
      IntStream.range(0, NODES).mapToDouble(Panel::weight).toArray();
  private static final double[] LOG_WEIGHTS = Arrays.stream(WEIGHTS).map(Math::log).toArray();

  /** Nine nodes cannot follow a tilted density that changes by more than e to this power. */
  private static final double STEEPEST = 8;

  public final double from;
  public final double to;
  final double[] values;
  final double range;

  /** The error of one value, from rounding it and its x. */
  final double rounding;

  private final double[] logDensities;
  private final double logWidth;
  private final double roughness;
  private final double bend;

  private Panel(double from, double to, double[] values, double[] logDensities, double rounding) {
    this.from = from;
    this.to = to;
    this.values = values;
    this.logDensities = logDensities;
    this.rounding = rounding;
    logWidth = Math.log(to - from);
    range = Doubles.max(values) - Doubles.min(values);
    roughness = range == 0 ? 0 : Math.max(0, unresolved(values) - 8 * rounding);
    bend = range == 0 ? 0 : Math.max(0, offChord(values) - 8 * rounding) / range;
  }

  /** Stands for x from {@code from} up to, but not at, {@code to}. */
  static Panel of(double from, double to, Density density, Curve value) {
    double[] values = new double[NODES];
    double[] logDensities = new double[NODES];
    boolean atLow = from == density.low();
    double inner = atLow ? to : from;
    if (atLow || to == density.high()) {
      double end = atLow ? from : to;
      Arrays.fill(values, value.applyAsDouble(inner));
      Arrays.fill(logDensities, density.logSliver(end, inner) - Math.log(to - from));
      return new Panel(from, to, values, logDensities, Math.ulp(values[0]));
    }
    for (int k = 0; k < NODES; k++) {
      values[k] = value.applyAsDouble(node(from, to, k));
      logDensities[k] = density.log(from, (to - from) * PLACES[k]);
    }
    double bit = Math.ulp(Math.max(Math.abs(from), Math.abs(to))) / (to - from);
    double rise = (bit < 0.1 ? values[LAST] : value.applyAsDouble(to)) - values[0];
    double size = Math.max(Math.abs(values[0]), Math.abs(values[LAST]));
    double own = Math.max(Math.ulp(size), value.rounding(node(from, to, LAST / 2)));
    return new Panel(from, to, values, logDensities, own + Math.abs(rise) * bit);
  }

  private static double node(double from, double to, int k) {
    return Math.min(from + (to - from) * PLACES[k], Math.nextDown(to));
  }

  boolean canSplit(Density density) {
    return Math.nextUp(from) < to && from != density.low() && to != density.high();
  }

  /** Splits where a plateau ends, which finds a step at once, or else in the middle. */
  List<Panel> split(Density density, Curve value) {
    double cut = Doubles.between(from, to);
    if (range > 8 * rounding && values[0] == values[1]) {
      cut = Math.nextUp(plateauEnd(0, 1, value));
    } else if (range > 8 * rounding && values[LAST] == values[LAST - 1]) {
      cut = plateauEnd(LAST, -1, value);
    } else if (from == 0 || to == 0) {
      cut = (from + to) / 2;
    }
    return List.of(of(from, cut, density, value), of(cut, to, density, value));
  }

  private double plateauEnd(int start, int step, Curve value) {
    int k = start;
    while (values[k + step] == values[start]) {
      k += step;
    }
    return Doubles.lastWhere(
        node(from, to, k), node(from, to, k + step), x -> value.applyAsDouble(x) == values[start]);
  }

  double logNodeMass(int k) {
    return logDensities[k] + logWidth + LOG_WEIGHTS[k];
  }

  Tilted tilt(double tilt) {
    return new Tilted(tilt);
  }

  /** The panel under one tilt. Its errors are shares of the whole tilted mass. */
  final class Tilted {
    final double logMass;
    private final double[] heights = new double[NODES];
    private final double steepness;
    private final double logBound;
    private final double residual;

    private Tilted(double tilt) {
      double[] logs = new double[NODES];
      Arrays.setAll(logs, k -> Math.max(-Double.MAX_VALUE, logDensities[k] + tilt * values[k]));
      double top = Doubles.max(logs);
      steepness = top - Doubles.min(logs);
      double sum = 0;
      for (int k = 0; k < NODES; k++) {
        heights[k] = Math.exp(logs[k] - top);
        sum += WEIGHTS[k] * heights[k];
      }
      logMass = top + logWidth + Math.log(sum);
      double ceiling = Doubles.max(logDensities) + tilt * Doubles.max(values);
      logBound = logWidth + Math.min(ceiling, top + 2 * offChord(logs));
      double noise = 8 * (Math.ulp(Math.abs(logDensities[0]) + 1) + tilt * rounding);
      residual = Math.max(0, unresolved(heights) - noise) / sum;
    }

    Panel panel() {
      return Panel.this;
    }

    double share(double logTotal) {
      return Math.exp(logMass - logTotal);
    }

    double integralError(double logTotal, double share, Accuracy accuracy) {
      return steepness > STEEPEST
          ? Math.exp(Math.min(0, logBound - logTotal))
          : share * Math.min(1, residual + accuracy.sensitivity() * roughness);
    }

    /** Six times what a uniform cell can miss the distribution function by. */
    double cellError(double share, Accuracy accuracy) {
      boolean sharp = range <= Math.max(accuracy.resolution(), 8 * rounding);
      return sharp ? 0 : share * Math.min(1, steepness + 8 * bend);
    }

    /** The cell with this panel's mean, and as much of its variance as fits within its values. */
    void addCell(double share, UniformMixture.Builder cells) {
      double total = 0;
      double shift = 0;
      double squares = 0;
      for (int k = 0; k < NODES; k++) {
        double weight = WEIGHTS[k] * heights[k];
        double relative = (values[k] - values[0]) / range;
        total += weight;
        shift += weight * relative;
        squares += weight * relative * relative;
      }
      double mean = values[0] + range * shift / total;
      double variance = Math.max(0, squares / total - (shift / total) * (shift / total));
      double room = Math.min(mean - Doubles.min(values), Doubles.max(values) - mean);
      cells.add(share, mean, Math.max(0, Math.min(room, range * Math.sqrt(3 * variance))));
    }
  }

  private static double weight(int k) {
    double sum = 1;
    for (int j = 2; j <= LAST; j += 2) {
      sum -= (j == LAST ? 1 : 2) * Math.cos(Math.PI * j * k / LAST) / (j * j - 1);
    }
    return (k == 0 || k == LAST ? 0.5 : 1) * sum / LAST;
  }

  /** The size of the two highest Chebyshev coefficients. */
  private static double unresolved(double[] samples) {
    double highest = 0;
    double next = 0;
    for (int k = 1; k < NODES; k++) {
      double term = (k % 2 == 0 ? 1 : -1) * (k == LAST ? 0.5 : 1) * (samples[k] - samples[0]);
      highest += term;
      next += term * (1 - 2 * PLACES[k]);
    }
    return (Math.abs(highest) + 2 * Math.abs(next)) / LAST;
  }

  private static double offChord(double[] samples) {
    double furthest = 0;
    for (int k = 1; k < LAST; k++) {
      double chord = samples[0] + (samples[LAST] - samples[0]) * PLACES[k];
      furthest = Math.max(furthest, Math.abs(samples[k] - chord));
    }
    return furthest;
  }
}
