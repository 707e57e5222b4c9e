package dev.forerun.core.abc.internal.result;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.Modes;
import dev.forerun.core.internal.particles.RidgeRegression;
import dev.forerun.core.internal.particles.RidgeRegression.Line;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.problem.ParameterSpace;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Regression adjustment (Beaumont, Zhang and Balding 2002) of one model's draws: moves each to
 * where a linear trend says it would be, had its statistics equalled the data's.
 *
 * <p>All the statistics enter one ridge regression, so a posterior is never narrowed by some
 * directions while its bias stays in others. Modes that lie apart are fitted apart.
 */
final class Adjustment {
  static final double FEWEST_EFFECTIVE_PARTICLES = 50;

  /** The most that the fit may be unsure at the data, in deviations of the adjusted posterior. */
  private static final double MOST_DOUBT = 0.5;

  private static final int MOST_HALVINGS = 10;

  /** The draws as they were simulated, each statistic less its datum. */
  final Draws raw;

  /** For each parameter, where the trend puts each draw. Whole numbers move here too. */
  final double[][] moved;

  /** For each parameter, the trend from each draw's statistics to the data's, on its own scale. */
  final double[][] steps;

  /** The trend's standard error in each parameter's mean. */
  final double[] errors;

  private final ParameterSpace space;
  private final List<int[]> modes;
  private boolean trusted = true;

  /** The draws' weights are positive and sum to 1, and their statistics are less the data's. */
  Adjustment(ParameterSpace space, Draws misfits) {
    this.space = space;
    raw = misfits;
    moved = IntStream.range(0, space.size()).mapToObj(raw::column).toArray(double[][]::new);
    errors = new double[space.size()];
    steps = new double[space.size()][raw.size()];
    boolean exact = Arrays.stream(raw.distances()).allMatch(distance -> distance == 0);
    modes = exact || raw.statistics()[0].length == 0 ? List.of() : modes();
    modes.forEach(this::adjust);
  }

  /** Whether the simulations lie near enough to the data for the trend to hold there. */
  boolean isTrusted() {
    return trusted;
  }

  /** A parameter's moved values, each less the mean of its own mode. */
  double[] withinModes(int parameter) {
    double[] residuals = new double[raw.size()];
    for (int[] mode : modes) {
      double[] values = Arrays.stream(mode).mapToDouble(i -> moved[parameter][i]).toArray();
      double mean = new WeightedSample(values, Vectors.select(raw.weights(), mode)).mean();
      Arrays.stream(mode).forEach(i -> residuals[i] = moved[parameter][i] - mean);
    }
    return residuals;
  }

  private List<int[]> modes() {
    int[] all = IntStream.range(0, raw.size()).toArray();
    if (space.size() == space.integers()) {
      return WeightedSample.ess(raw.weights()) < FEWEST_EFFECTIVE_PARTICLES
          ? List.of()
          : List.of(all);
    }
    IntFunction<double[]> continuous =
        i ->
            Arrays.copyOfRange(
                space.toCoordinates(raw.values()[i]), space.integers(), space.size());
    return new Modes(continuous, raw.weights(), FEWEST_EFFECTIVE_PARTICLES).among(all);
  }

  private void adjust(int[] members) {
    Draws mode = raw.select(members, Vectors.select(raw.weights(), members));
    List<double[]> values = IntStream.range(0, space.size()).mapToObj(mode::column).toList();
    RidgeRegression design = new RidgeRegression(mode.statistics(), mode.weights());
    RidgeRegression first = design.tunedTo(values);
    List<UnboundedScale> scales =
        IntStream.range(0, space.size())
            .mapToObj(p -> UnboundedScale.best(space.prior(p), values.get(p), first))
            .toList();
    List<double[]> targets =
        IntStream.range(0, space.size()).mapToObj(p -> scales.get(p).of(values.get(p))).toList();
    RidgeRegression regression = design.tunedTo(targets);
    double[] data = new double[mode.statistics()[0].length];

    trusted &= regression.doubtAt(data) <= MOST_DOUBT;
    RobustFit fit = RobustFit.of(regression, targets);
    double[] pulls = regression.pullsAt(data);
    for (int p = 0; p < space.size(); p++) {
      Line line = fit.lines().get(p);
      UnboundedScale scale = scales.get(p);
      double centre = line.at(data);
      double[] residuals = line.restoredResiduals();
      double stretch = 0;
      for (int i = 0; i < members.length; i++) {
        double value = scale.back().applyAsDouble(centre + residuals[i]);
        moved[p][members[i]] = value;
        steps[p][members[i]] = centre + line.residuals()[i] - targets.get(p)[i];
        double slope = Math.exp(-scale.logSlope().applyAsDouble(value));
        stretch += Double.isFinite(slope) ? mode.weights()[i] * slope : 0;
        trusted &= Double.isFinite(value);
      }
      errors[p] = Math.hypot(errors[p], stretch * line.shiftError(pulls, fit.influences()[p]));
    }
  }

  /**
   * The adjusted values of one draw. Whole numbers stay, and a move that breaks a constraint is
   * halved until it does not.
   */
  double[] valuesOf(int draw) {
    double[] old = raw.values()[draw];
    double[] values = new double[old.length];
    Arrays.setAll(values, p -> space.prior(p).isDiscrete() ? old[p] : moved[p][draw]);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      if (space.logPrior(values) > Double.NEGATIVE_INFINITY) {
        return values;
      }
      Arrays.setAll(values, p -> old[p] + (values[p] - old[p]) / 2);
    }
    return old;
  }
}
