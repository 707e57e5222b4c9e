package dev.forerun.samples.colony;

import dev.forerun.api.Fidelity;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityStudy;
import dev.forerun.core.fidelity.Switching;

/** Runs a fidelity study from Java. */
public final class ColonyExample {
  private ColonyExample() {}

  static FidelityResult evaluate() {
    FidelityStudy study =
        FidelityStudy.of(new ColonyScenario())
            .switching(Switching.highIn("cells < 500").hysteresis("cells", 50))
            .replicates(200)
            .seed(1);
    return Fidelity.of(study).workers(2).run();
  }

  public static void main(String[] args) {
    FidelityResult result = evaluate();
    System.out.println("speed-up: " + result.speedup());
    System.out.println("output error: " + result.outputError());
  }
}
