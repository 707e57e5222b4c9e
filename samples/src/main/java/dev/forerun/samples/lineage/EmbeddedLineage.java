package dev.forerun.samples.lineage;

import dev.forerun.api.Lineage;
import dev.forerun.core.lineage.LineageEstimate;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.Mutation;

/** The smallest host: a colony with two divisions for each death. */
public final class EmbeddedLineage {
  private EmbeddedLineage() {}

  public static void main(String[] arguments) {
    System.out.println("P(any mutant) = " + run().probabilityAny());
  }

  static LineageEstimate run() {
    var settings = LineageSettings.of(10, new Mutation(2e-8, 1)).withReplicates(50_000);
    try (Lineage lineage = Lineage.open(settings)) {
      lineage.onEstimate(now -> System.out.println(now.time() + ": " + now.probabilityAny()));
      for (int time = 1; time <= 1000; time++) {
        lineage.division(time);
        if (time % 2 == 0) {
          lineage.death(time);
        }
      }
      return lineage.finish();
    }
  }
}
