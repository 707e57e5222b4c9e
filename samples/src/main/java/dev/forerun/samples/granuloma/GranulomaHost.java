package dev.forerun.samples.granuloma;

import dev.forerun.api.Lineage;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The granuloma as a host: it runs on this thread, and is analysed as it goes. */
public final class GranulomaHost {
  private GranulomaHost() {}

  public static void main(String[] arguments) {
    System.out.println("Final: " + describe(run(now -> System.out.println(describe(now)))));
  }

  static LineageEstimate run(Consumer<LineageEstimate> listener) {
    Granuloma model = new Granuloma();
    Parameters defaults = Parameters.of(Map.of());
    LineageSettings settings =
        LineageSettings.of(model.initialPopulation(defaults), new Mutation(2e-8, 1))
            .withReplicates(50_000);
    try (Lineage lineage = Lineage.open(settings)) {
      lineage.onEstimate(listener);
      model.simulate(defaults, RandomStream.of(1), lineage);
      return lineage.finish();
    }
  }

  private static String describe(LineageEstimate estimate) {
    return String.format(
        Locale.ROOT,
        "day %.0f, %d bacteria, P(any resistant) = %.3g",
        estimate.time(),
        estimate.population(),
        estimate.probabilityAny());
  }
}
