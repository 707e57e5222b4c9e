package dev.forerun.samples.granuloma;

import dev.forerun.api.Lineage;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * The paper's validation: at a mutation rate high enough to see, the share of granulomas that end
 * with a real mutant, beside what the analyzers predict from the divisions and deaths alone.
 *
 * @param margin half the width of the 95% confidence interval of the observed share
 */
public record Validation(double observed, double margin, double low, double medium) {
  private static final int REPLICATES = 200;

  /** Takes the mutation probability, the number of granulomas, and any parameters as name=value. */
  public static void main(String[] arguments) {
    Map<String, Double> values = new TreeMap<>();
    for (int i = 2; i < arguments.length; i++) {
      String[] pair = arguments[i].split("=", 2);
      values.put(pair[0], Double.valueOf(pair[1]));
    }
    Validation result =
        of(Double.parseDouble(arguments[0]), Integer.parseInt(arguments[1]), Parameters.of(values));
    System.out.printf(
        Locale.ROOT,
        "observed %.4f +- %.4f, low fidelity %.4f, medium fidelity %.4f%n",
        result.observed,
        result.margin,
        result.low,
        result.medium);
  }

  public static Validation of(double mutationProbability, int granulomas, Parameters parameters) {
    Granuloma model = new Granuloma();

    LineageSettings settings =
        LineageSettings.of(
                model.initialPopulation(parameters), new Mutation(mutationProbability, 1))
            .withReplicates(REPLICATES);
    double observed = 0;
    double low = 0;
    double medium = 0;
    for (int run = 0; run < granulomas; run++) {
      try (Lineage lineage = Lineage.open(settings.withSeed(run))) {
        RandomStream random = RandomStream.of(run, -1, 0);
        long mutants = model.simulateWithMutants(parameters, mutationProbability, random, lineage);
        LineageEstimate estimate = lineage.finish();
        observed += (mutants > 0 ? 1.0 : 0.0) / granulomas;
        low += estimate.probabilityAny() / granulomas;
        medium += estimate.mediumFidelity().orElseThrow().probabilityAny() / granulomas;
      }
    }
    return new Validation(
        observed, 1.96 * Math.sqrt(observed * (1 - observed) / granulomas), low, medium);
  }
}
