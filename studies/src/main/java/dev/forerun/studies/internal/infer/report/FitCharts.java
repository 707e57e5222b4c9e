package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.studies.internal.infer.keys.Observed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the particles simulated, against the data. */
final class FitCharts {
  private static final int DRAWS = 1000;
  private static final int MOST_SERIES = 12;
  private static final int MOST_VALUES = 600;

  /** Fewer values than this, with no times, are not a curve, and are not joined as one. */
  private static final int LEAST_CURVE = 6;

  private final Comparison comparison;
  private final Observed observed;
  private final List<double[]> simulated;
  private final double[] counts;

  private FitCharts(Comparison comparison, Observed observed, List<Particle> all, Resample drawn) {
    this.comparison = comparison;
    this.observed = observed;
    simulated = Arrays.stream(drawn.particles()).mapToObj(i -> all.get(i).statistics()).toList();
    counts = drawn.counts();
  }

  /** Empty where the outputs were too many for the particles to keep. */
  static Optional<Panels> of(Problem problem, Observed observed, Generation generation) {
    Comparison comparison = problem.comparison();
    List<Particle> particles = generation.particles();
    double[] weights = generation.weights().clone();
    Arrays.setAll(
        weights, i -> particles.get(i).statistics().length == comparison.size() ? weights[i] : 0);
    if (!(Arrays.stream(weights).sum() > 0)) {
      return Optional.empty();
    }
    FitCharts fit = new FitCharts(comparison, observed, particles, Resample.of(weights, DRAWS));
    return Optional.of(fit.panels(problem.isMultifidelity()));
  }

  private Panels panels(boolean multifidelity) {
    Map<String, List<Integer>> series = new LinkedHashMap<>();
    for (int i = 0; i < comparison.size(); i++) {
      series.computeIfAbsent(name(i), unused -> new ArrayList<>()).add(i);
    }
    int shown = Math.min(series.size(), MOST_SERIES);
    int each = MOST_VALUES / shown;
    List<Chart> charts =
        series.values().stream().limit(shown).map(members -> chart(select(members, each))).toList();
    String caption =
        (comparison.noise() == null
                ? "The accepted simulations. They were chosen for being close to the data, so fresh ones scatter more."
                : "The model's outputs under the posterior, without measurement noise.")
            + (multifidelity ? " Where the costly model did not run, the cheap one stands in." : "")
            + (series.size() > shown ? " These are the first " + shown + " series." : "")
            + (series.values().stream().anyMatch(members -> members.size() > each)
                ? " Long series are shown at " + each + " evenly spaced values."
                : "");
    return Panels.of("Simulations against the data", charts).caption(caption);
  }

  private String name(int statistic) {
    return comparison.hasSummaryStatistics()
        ? "summary statistic"
        : observed.series().get(comparison.comparedIndices()[statistic]);
  }

  private double position(int statistic) {
    int index = comparison.comparedIndices()[statistic];
    return comparison.hasSummaryStatistics() ? index + 1 : observed.times()[index];
  }

  private int[] select(List<Integer> members, int most) {
    List<Integer> sorted =
        members.stream().sorted(Comparator.comparingDouble(this::position)).toList();
    int count = Math.min(most, sorted.size());
    return IntStream.range(0, count)
        .map(i -> sorted.get((int) ((long) i * (sorted.size() - 1) / Math.max(1, count - 1))))
        .toArray();
  }

  private Chart chart(int[] members) {
    double[] x = Arrays.stream(members).mapToDouble(this::position).toArray();
    double[] data = Arrays.stream(members).mapToDouble(i -> comparison.observed()[i]).toArray();
    List<WeightedSample> samples = Arrays.stream(members).mapToObj(this::sample).toList();
    boolean timed = !comparison.hasSummaryStatistics() && !observed.timeName().isEmpty();
    Axis across = timed ? Axis.linear(observed.timeName()) : Axis.integer("place in the data");
    String name = name(members[0]);
    Chart chart = Chart.of("", across, Axis.linear(name.isBlank() ? "output" : name));
    double[] median = quantiles(samples, 0.5);
    double[] low = quantiles(samples, 0.025);
    double[] high = quantiles(samples, 0.975);
    if (x.length < (timed ? 2 : LEAST_CURVE) || comparison.hasSummaryStatistics()) {
      chart.add(Series.errorBars("median and central 95%", x, median, low, high).colour(0));
    } else {
      chart
          .add(Series.band("central 95%", x, low, high).faint().colour(0))
          .add(
              Series.band("central 50%", x, quantiles(samples, 0.25), quantiles(samples, 0.75))
                  .colour(0))
          .add(Series.line("median", x, median).colour(0));
    }
    return chart.add(Series.points("observed", x, data).colour(1));
  }

  private WeightedSample sample(int statistic) {
    return new WeightedSample(
        simulated.stream().mapToDouble(values -> values[statistic]).toArray(), counts);
  }

  private static double[] quantiles(List<WeightedSample> samples, double probability) {
    return samples.stream().mapToDouble(sample -> sample.quantile(probability)).toArray();
  }
}
