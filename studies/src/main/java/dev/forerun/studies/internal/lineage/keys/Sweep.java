package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.summary.Outcome;
import dev.forerun.core.lineage.internal.summary.Outcomes;
import dev.forerun.core.lineage.internal.summary.PartialCorrelation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A grid of mutation probabilities and fitnesses. The probability changes from point to point. */
public record Sweep(double[] probabilities, double[] fitnesses) {
  static final Sweep NONE = new Sweep(new double[0], new double[0]);

  public record Output(String key, String label, ToDoubleFunction<Outcomes> value) {
    public double[] over(List<Outcomes> points) {
      return points.stream().mapToDouble(value).toArray();
    }
  }

  public record Correlation(Output output, String input, double ofRanks, double linear) {}

  public static final List<Output> OUTPUTS =
      List.of(
          new Output("probability_any", "P(any mutant)", all -> all.mean(Outcome::probabilityAny)),
          new Output(
              "expected_mutants", "Expected mutants", all -> all.mean(Outcome::expectedMutants)),
          new Output("mean_period", "Mean mutant period", Outcomes::meanPeriod));

  int points() {
    return probabilities.length * fitnesses.length;
  }

  public double probability(int point) {
    return probabilities[point % probabilities.length];
  }

  public double fitness(int point) {
    return fitnesses[point / probabilities.length];
  }

  List<RareEvent> events(double relativeDeathRate) {
    return IntStream.range(0, points())
        .<RareEvent>mapToObj(i -> new Mutation(probability(i), fitness(i), relativeDeathRate))
        .toList();
  }

  public List<Correlation> correlations(List<Outcomes> outcomes) {
    double[] u = IntStream.range(0, points()).mapToDouble(this::probability).toArray();
    double[] f = IntStream.range(0, points()).mapToDouble(this::fitness).toArray();
    List<Correlation> all = new ArrayList<>();
    for (Output output : OUTPUTS) {
      all.add(correlation(output, outcomes, "mutation_probability", u, f));
      all.add(correlation(output, outcomes, "relative_fitness", f, u));
    }
    return all;
  }

  private static Correlation correlation(
      Output output, List<Outcomes> outcomes, String name, double[] input, double[] other) {
    double[] values = output.over(outcomes);
    return new Correlation(
        output,
        name,
        PartialCorrelation.ofRanks(values, input, other),
        PartialCorrelation.of(values, input, other));
  }
}
