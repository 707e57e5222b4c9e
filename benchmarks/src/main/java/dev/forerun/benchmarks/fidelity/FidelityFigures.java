package dev.forerun.benchmarks.fidelity;

import dev.forerun.api.Fidelity;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityStudy;
import dev.forerun.core.fidelity.Region;
import dev.forerun.core.fidelity.Simulator;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.samples.taxi.TaxiFleet;
import dev.forerun.samples.vehicle.UnderwaterVehicle;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;

/** The case studies as in their study files, and the kernel's speed. All times are CPU times. */
public final class FidelityFigures {
  private static final long STRETCH_NANOS = 1_000_000_000;

  private FidelityFigures() {}

  public static void main(String[] args) {
    System.out.println(
        "| Case study | All-high run | Speed-up (95%) | Predicted | Output error (95%) | Cheapest variant alone |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    Switching tracking =
        Switching.highIn("range < 80").variantIn("planar", Region.parse("turn > 10")).dwell(10);
    caseStudy(
        "Underwater vehicle",
        FidelityStudy.of(new UnderwaterVehicle()).switching(tracking).replicates(400));
    caseStudy(
        "Taxi fleet",
        FidelityStudy.of(new TaxiFleet()).switching(Switching.highIn("estimate < 7")));

    System.out.println();
    System.out.println("| Kernel, one thread | Million transitions a second |");
    System.out.println("| --- | --- |");
    kernel("DEVStone LI, 100 by 100", Models.devStone(false));
    kernel("DEVStone HI, 100 by 100 (a confluent transition counts once)", Models.devStone(true));
    kernel("10,000 Poisson sources and their sinks", Models.timers());
  }

  private static void caseStudy(String name, FidelityStudy study) {
    FidelityResult result = Fidelity.of(study).run();
    FidelityResult.Setting cheapest = result.variantsAlone().get(result.variantsAlone().size() - 1);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f ms | %.2f (%.2f to %.2f) | %.2f | %.1f%% (%.1f%% to %.1f%%) | %.1f times, %.0f%% error |%n",
        name,
        1000 * result.highSeconds(),
        result.speedup().value(),
        result.speedup().low(),
        result.speedup().high(),
        result.index().predictedSpeedup(),
        100 * result.outputError().value(),
        100 * result.outputError().low(),
        100 * result.outputError().high(),
        cheapest.speedup().value(),
        100 * cheapest.error().value());
  }

  private static void kernel(String name, Simulator simulator) {
    var unusedWarmUp = rate(simulator);
    System.out.printf(Locale.ROOT, "| %s | %.1f |%n", name, rate(simulator) / 1e6);
  }

  private static double rate(Simulator simulator) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    long transitions = 0;
    long spent = 0;
    while (spent < STRETCH_NANOS) {
      transitions += Models.advance(simulator);
      spent = threads.getCurrentThreadCpuTime() - start;
    }
    return 1e9 * (double) transitions / (double) spent;
  }
}
