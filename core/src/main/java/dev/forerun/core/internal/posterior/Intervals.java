package dev.forerun.core.internal.posterior;

import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.problem.Problem;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where one generation's posterior lay.
 *
 * @param byModel for each model and each of its parameters; NaN for a model with no weight
 */
public record Intervals(List<List<Interval>> byModel) {
  public static final Intervals NONE = new Intervals(List.of());

  /** The next generation waits for these, and a chart needs no more. */
  private static final int MOST_SORTED = 1000;

  /** The low and high ends are those of the central 95%. */
  public record Interval(double mean, double sd, double low, double median, double high) {}

  public static Intervals of(Problem problem, Draws draws) {
    Draws few = draws.thinned(MOST_SORTED);
    return new Intervals(
        IntStream.range(0, problem.models().size())
            .mapToObj(
                model ->
                    IntStream.range(0, problem.space(model).size())
                        .mapToObj(
                            parameter ->
                                interval(
                                    draws.sampleOf(model, parameter),
                                    few.sampleOf(model, parameter)))
                        .toList())
            .toList());
  }

  private static Interval interval(WeightedSample all, WeightedSample sample) {
    return new Interval(
        all.mean(), all.sd(), sample.quantile(0.025), sample.quantile(0.5), sample.quantile(0.975));
  }

  public boolean isKnown() {
    return !byModel.isEmpty();
  }

  public Interval get(int model, int parameter) {
    return byModel.get(model).get(parameter);
  }
}
