package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Intervals;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One parameter's posterior, given its model. */
final class MarginalChart {
  private static final int MOST_BARS = 60;
  private static final int CURVE_POINTS = 120;
  private static final int PRIOR_DRAWS = 4000;

  /** A number that nobody typed, as where a PEtab prior was moved to another scale. */
  private static final Pattern LONG_NUMBER = Pattern.compile("\\d+\\.\\d{13,}([eE]-?\\d+)?");

  final String name;
  final Distribution prior;
  final double[] values;

  /** They sum to 1, and can be negative. */
  final double[] weights;

  final WeightedSample sample;
  private final boolean logarithmic;
  private final int index;

  /**
   * Draws from the prior, where an earlier posterior or a constraint makes it other than its law.
   */
  private final double @Nullable [] priorDraws;

  private final boolean inherited;

  private MarginalChart(
      ParameterSpace space,
      int index,
      double[] values,
      double[] weights,
      List<double[]> fromPrior) {
    inherited = space.isInherited(index);
    priorDraws =
        inherited || !space.constraints().isEmpty()
            ? fromPrior.stream().mapToDouble(draw -> draw[index]).toArray()
            : null;
    name = space.names().get(index);
    prior = space.prior(index);
    logarithmic = space.isLogarithmic(index);
    this.index = index;
    this.values = values;
    this.weights = weights;
    sample = new WeightedSample(values, weights);
  }

  /** A model's parameters, or none if the model has no weight. */
  static List<MarginalChart> of(Problem problem, Draws draws, int model) {
    Draws own = draws.given(model);
    ParameterSpace space = problem.space(model);
    boolean plain =
        space.constraints().isEmpty()
            && IntStream.range(0, space.size()).noneMatch(space::isInherited);
    RandomStream random = RandomStream.of(0);
    List<double[]> fromPrior =
        Stream.generate(() -> space.sample(random)).limit(plain ? 0 : PRIOR_DRAWS).toList();
    return IntStream.range(0, own.size() == 0 ? 0 : space.size())
        .mapToObj(p -> new MarginalChart(space, p, own.column(p), own.weights(), fromPrior))
        .toList();
  }

  String priorInWords() {
    String law =
        LONG_NUMBER
            .matcher(prior.toString())
            .replaceAll(number -> Numbers.plain(Double.parseDouble(number.group())));
    return inherited ? "an earlier posterior" : law + (priorDraws == null ? "" : ", constrained");
  }

  Axis axis() {
    if (prior.isDiscrete()) {
      return Axis.integer(name);
    }
    return logarithmic ? Axis.log(name) : Axis.linear(name);
  }

  /** Where a value lies along {@link #axis}. */
  double place(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  /** The value at a place along {@link #axis}, kept within the prior's support. */
  double valueAt(double place) {
    return Math.max(
        prior.lowerBound(),
        Math.min(prior.upperBound(), logarithmic ? Math.pow(10, place) : place));
  }

  /**
   * How the interval narrowed. The generations are as they were simulated, before any adjustment.
   */
  Chart byGeneration(List<GenerationFigures> generations, int model) {
    double[] x = generations.stream().mapToDouble(GenerationFigures::number).toArray();
    List<Intervals.Interval> intervals =
        generations.stream().map(each -> each.intervals().get(model, index)).toList();
    double[] low = intervals.stream().mapToDouble(Intervals.Interval::low).toArray();
    double[] high = intervals.stream().mapToDouble(Intervals.Interval::high).toArray();
    double[] medians = intervals.stream().mapToDouble(Intervals.Interval::median).toArray();
    return Chart.of("", Axis.integer("generation"), axis())
        .add(Series.band("95% interval", x, low, high).colour(0))
        .add(Series.line("median", x, medians).marked().colour(0));
  }

  /** A value to the second digit of this posterior's spread, and to at least three of its own. */
  String format(double value) {
    double shared = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(sample.sd()));
    int digits = Double.isNaN(shared) ? 3 : (int) Math.max(3, Math.min(12, shared + 2));
    return Numbers.digits(value, digits);
  }

  String interval() {
    return format(sample.quantile(0.025)) + " to " + format(sample.quantile(0.975));
  }

  Chart chart() {
    double[] range = range();
    return prior.isDiscrete() && range[1] - range[0] < MOST_BARS ? bars(range) : histogram(range);
  }

  /** The places shown: the bulk of the posterior, with some room on each side if the prior has. */
  private double[] range() {
    double low = place(sample.quantile(0.001));
    double high = place(sample.quantile(0.999));
    double room = high > low ? 0.25 * (high - low) : Math.max(1e-300, Math.abs(low) / 100);
    if (prior.isDiscrete()) {
      room = Math.max(2, Math.ceil(room));
    }
    return new double[] {
      Math.max(low - room, place(prior.lowerBound())),
      Math.min(high + room, place(prior.upperBound()))
    };
  }

  private Chart bars(double[] range) {
    double[] x = IntStream.rangeClosed((int) range[0], (int) range[1]).asDoubleStream().toArray();
    double[] mass =
        priorDraws != null
            ? densities(priorDraws, range[0] - 0.5, 1, x.length)
            : Arrays.stream(x).map(k -> Math.exp(prior.logDensity(k))).toArray();
    return Chart.of("", axis(), Axis.linear("probability"))
        .add(Series.bars("posterior", x, densities(range[0] - 0.5, 1, x.length)))
        .add(Series.line("prior", x, mass).dashed().marked().neutral());
  }

  private Chart histogram(double[] range) {
    int bins = (int) Math.max(12, Math.min(60, 3.5 * Math.cbrt(WeightedSample.ess(weights))));
    double start = range[0];
    double width = (range[1] - start) / bins;
    if (prior.isDiscrete()) {
      // Every bin holds equally many whole numbers, or the histogram would show a false comb.
      start -= 0.5;
      width = Math.ceil(width);
      bins = (int) Math.ceil((range[1] - start) / width);
    }
    double[] edges = steps(start, width, bins);
    double[] curve = steps(range[0], (range[1] - range[0]) / CURVE_POINTS, CURVE_POINTS);
    String height =
        logarithmic ? "density per decade" : prior.isDiscrete() ? "probability" : "density";
    double[] heights = densities(start, width, bins);
    return Chart.of("", axis(), Axis.linear(height))
        .add(Series.histogram("posterior", edges, heights))
        .add(
            (priorDraws == null
                    ? Series.line("prior", curve, priorDensities(curve, heights))
                    : Series.line(
                        "prior",
                        steps(start + width / 2, width, bins - 1),
                        densities(priorDraws, start, width, bins)))
                .dashed()
                .neutral());
  }

  private double[] steps(double start, double width, int count) {
    return IntStream.rangeClosed(0, count)
        .mapToDouble(i -> logarithmic ? Math.pow(10, start + i * width) : start + i * width)
        .toArray();
  }

  private double[] densities(double start, double width, int bins) {
    return densities(values, weights, start, width, bins);
  }

  private double[] densities(double[] draws, double start, double width, int bins) {
    return densities(
        draws,
        Arrays.stream(draws).map(unused -> 1.0 / draws.length).toArray(),
        start,
        width,
        bins);
  }

  private double[] densities(
      double[] values, double[] weights, double start, double width, int bins) {
    double[] heights = new double[bins];
    for (int i = 0; i < values.length; i++) {
      double bin = (place(values[i]) - start) / width;
      if (bin >= 0 && bin <= bins) {
        heights[Math.min(bins - 1, (int) bin)] += weights[i] / width;
      }
    }
    return heights;
  }

  /** Near a pole the curve is left out, so that it does not flatten the histogram. */
  private double[] priorDensities(double[] curve, double[] heights) {
    double ceiling = 3 * Arrays.stream(heights).max().orElse(0);
    return Arrays.stream(curve)
        .map(x -> Math.max(prior.lowerBound(), Math.min(prior.upperBound(), x)))
        .map(x -> prior.isDiscrete() ? Math.rint(x) : x)
        .map(x -> Math.exp(prior.logDensity(x)) * (logarithmic ? x * Math.log(10) : 1))
        .map(density -> density > ceiling ? Double.NaN : density)
        .toArray();
  }
}
