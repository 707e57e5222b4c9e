package dev.forerun.core.tail.internal.summand;

import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.tail.internal.quadrature.Density;
import dev.forerun.core.tail.internal.quadrature.Growth;
import dev.forerun.core.tail.internal.quadrature.Response;
import dev.forerun.core.tail.internal.table.Accuracy;
import dev.forerun.core.tail.internal.table.Doubles;
import dev.forerun.core.tail.internal.table.Extent;
import dev.forerun.core.tail.internal.table.Lattice;
import dev.forerun.core.tail.internal.table.ListedValues;
import dev.forerun.core.tail.internal.table.TiltedMoments;
import dev.forerun.core.tail.internal.table.TiltedTable;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A transformed discrete variable: a list of atoms, so its table is exact. */
final class DiscreteSummand implements Summand {
  private static final double DEPTH = 200_000;

  /** Where the mass is below the smallest double, a formula is allowed to overflow. */
  private static final double LOG_UNREACHABLE = -700;

  private final ListedValues outcomes;
  private final double[] values;
  private final Extent extent;

  DiscreteSummand(Distribution variable, Response response) {
    this(variable, response, listed(variable, response));
  }

  private DiscreteSummand(Distribution variable, DoubleUnaryOperator value, ListedValues outcomes) {
    this.outcomes = outcomes;
    values = IntStream.range(0, outcomes.size()).mapToDouble(outcomes::at).map(value).toArray();
    extent = extent(variable, value);
  }

  /** The summand of a term that adds nothing. */
  static Summand zero() {
    Distribution zero = Distribution.integer(0, 0);
    return new DiscreteSummand(zero, x -> 0, ListedValues.of(zero, DEPTH, x -> true));
  }

  private static ListedValues listed(Distribution variable, Response response) {
    int centre = (int) variable.mean();
    if (!Response.isUsable(response.applyAsDouble(centre))) {
      throw response.unusableAt(centre);
    }
    return ListedValues.of(variable, DEPTH, x -> isUsable(variable, response, x));
  }

  private static boolean isUsable(Distribution variable, Response response, int x) {
    if (Response.isUsable(response.applyAsDouble(x))) {
      return true;
    }
    boolean unbounded = Double.isInfinite(variable.upperBound()) && x > variable.mean();
    boolean grewHuge = unbounded && Math.abs(response.applyAsDouble(x - 1)) > Response.HUGE;
    if (!grewHuge && variable.logDensity(x) > LOG_UNREACHABLE) {
      throw response.unusableAt(x);
    }
    return false;
  }

  private Extent extent(Distribution variable, DoubleUnaryOperator value) {
    double[] far = farPoints(variable, value);
    double[] all = Doubles.union(values, Arrays.stream(far).map(value).toArray());
    double minimum = all[0];
    double maximum = all[all.length - 1];
    boolean heavy = false;
    double last = outcomes.at(outcomes.size() - 1);
    double edge = Math.max(last, Doubles.max(far));
    if (edge < variable.upperBound()) {
      double atEdge = value.applyAsDouble(edge);
      double move = atEdge - value.applyAsDouble(Math.rint(edge / 2));
      double size = Math.abs(atEdge) + Math.abs(value.applyAsDouble(Math.rint(variable.mean())));
      minimum = move < -1e-12 * size && atEdge == minimum ? Double.NEGATIVE_INFINITY : minimum;
      maximum = move > 1e-12 * size && atEdge == maximum ? Double.POSITIVE_INFINITY : maximum;
      heavy = Double.isInfinite(maximum) && outrunsMass(variable, value, edge);
    }
    return new Extent(minimum, maximum, heavy ? "as x grows" : null, Lattice.through(all));
  }

  /** A few of the values that were not listed, out to the ends of the support. */
  private double[] farPoints(Distribution variable, DoubleUnaryOperator value) {
    double high = Math.min(variable.upperBound(), Density.FARTHEST);
    DoubleStream downwards =
        DoubleStream.iterate(outcomes.at(0), x -> x > 0, x -> Math.floor(x * 0.99));
    DoubleStream upwards =
        DoubleStream.iterate(
            outcomes.at(outcomes.size() - 1), x -> x < high, x -> Math.max(1, 2 * x));
    DoubleStream ends = DoubleStream.of(variable.lowerBound(), high);
    return outcomes.cutEnds().length == 0
        ? new double[0]
        : DoubleStream.concat(DoubleStream.concat(downwards, upwards), ends)
            .filter(x -> x >= variable.lowerBound() && Response.isUsable(value.applyAsDouble(x)))
            .toArray();
  }

  private static boolean outrunsMass(
      Distribution variable, DoubleUnaryOperator value, double edge) {
    double mean = variable.mean();
    DoubleUnaryOperator depth =
        variable.family() == Distribution.Family.POISSON
            ? x -> Math.rint(x) * (Math.log(Math.rint(x)) - Math.log(mean) - 1) + mean
            : x -> -Math.rint(x) * Math.log1p(-variable.argument(1));
    return Double.isInfinite(variable.upperBound())
        && ((value.applyAsDouble(edge) > Response.HUGE && edge < 1e6)
            || Growth.outrunsDepth(
                x -> value.applyAsDouble(Math.rint(x)), depth, Math.ceil(mean), edge));
  }

  @Override
  public Extent extent() {
    return extent;
  }

  @Override
  public double logMassAtMaximum() {
    double maximum = extent.maximum();
    double at = logMassFrom(maximum - 4 * Math.ulp(maximum));
    if (at == Double.NEGATIVE_INFINITY) {
      return Double.NaN;
    }
    // Values that creep up to a limit, like 1 - exp(-x), reach it only by rounding.
    boolean attained = logMassFrom(maximum - 1e-13 * Math.abs(maximum)) - at < 1e-3;
    return attained ? at : Double.NEGATIVE_INFINITY;
  }

  private double logMassFrom(double least) {
    return LogSpace.logSumExp(
        IntStream.range(0, values.length)
            .filter(i -> values[i] >= least)
            .mapToDouble(i -> outcomes.logMasses()[i])
            .toArray());
  }

  @Override
  public TiltedMoments moments(double tilt) {
    return TiltedMoments.of(values, outcomes.logMasses(), tilt);
  }

  @Override
  public Summand refined(double tilt, Accuracy accuracy) {
    return this;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public TiltedTable table(double tilt, Accuracy accuracy) {
    double logMgf = moments(tilt).logMgf();
    double[] masses = new double[values.length];
    UniformMixture.Builder cells = new UniformMixture.Builder();
    double rounding = 0;
    for (int i = 0; i < values.length; i++) {
      masses[i] = Math.exp(outcomes.logMasses()[i] + tilt * values[i] - logMgf);
      cells.add(masses[i], values[i], 0);
      rounding += masses[i] * Math.min(Math.ulp(values[i]), 1 / accuracy.sensitivity());
    }
    return new TiltedTable(
        cells.build(),
        0,
        0,
        rounding,
        Arrays.stream(outcomes.cutEnds())
            .mapToObj(end -> outcomes.beyond(end, masses[end]))
            .toList());
  }

  @Override
  public UniformMixture untilted(double depth, int count) {
    UniformMixture.Builder cells = new UniformMixture.Builder(Math.exp(-depth - 10));
    for (int i = 0; i < values.length; i++) {
      cells.add(Math.exp(outcomes.logMasses()[i]), values[i], 0);
    }
    return cells.build();
  }
}
