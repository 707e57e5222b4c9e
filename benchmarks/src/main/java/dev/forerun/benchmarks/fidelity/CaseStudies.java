package dev.forerun.benchmarks.fidelity;

import dev.forerun.api.Fidelity;
import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityStudy;
import dev.forerun.core.fidelity.Region;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.fidelity.internal.Objection;
import dev.forerun.samples.taxi.TaxiFleet;
import dev.forerun.samples.vehicle.UnderwaterVehicle;
import java.util.Locale;
import java.util.Map;

/** The case studies as in their study files, and the table that shows them. */
final class CaseStudies {
  static final int REPLICATES = 400;
  static final double CONGESTION = 0.5;
  static final int STEPS_A_SECOND = 3;
  static final Switching TRACKING =
      Switching.highIn("range < 80").variantIn("planar", Region.parse("turn > 10")).dwell(10);

  private CaseStudies() {}

  static Map<String, Double> stepping(double stepsASecond) {
    return Map.of("period", 1.0, "six_dof_steps", stepsASecond, "planar_steps", stepsASecond);
  }

  static FidelityStudy vehicle() {
    FidelityStudy study = FidelityStudy.of(new UnderwaterVehicle()).switching(TRACKING);
    stepping(STEPS_A_SECOND).forEach(study::parameter);
    return study;
  }

  static FidelityStudy congested(TaxiFleet fleet, double congestion) {
    return FidelityStudy.of(fleet)
        .parameter("congestion", congestion)
        .switching(Switching.highIn("slowdown > 1.4").variantIn("table", Region.everything()));
  }

  static FidelityStudy freeFlowing(TaxiFleet fleet) {
    return FidelityStudy.of(fleet).switching(Switching.highIn("estimate < 7"));
  }

  static void printHeader(String subject) {
    System.out.println(
        "| "
            + subject
            + " | All-high run | Speed-up (95%) | Predicted | Output error (95%) | Closest variant alone: speed-up, error | Pays? |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
  }

  static void printRow(String name, FidelityStudy study) {
    FidelityResult result = Fidelity.of(study.replicates(REPLICATES)).workers(1).run();
    FidelityResult.Setting alone = result.variantsAlone().get(0);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f ms | %s | %.2f | %s | %s: %.1f, %.1f%% | %s |%n",
        name,
        1000 * result.highSeconds(),
        times(result.speedup()),
        result.index().predictedSpeedup(),
        percent(result.outputError()),
        alone.description().replace(" alone", ""),
        alone.speedup().value(),
        100 * alone.error().value(),
        Objection.to(result).isEmpty() ? "yes" : "no");
  }

  static String times(Estimate ratio) {
    return String.format(
        Locale.ROOT, "%.2f (%.2f to %.2f)", ratio.value(), ratio.low(), ratio.high());
  }

  static String percent(Estimate share) {
    return String.format(
        Locale.ROOT,
        "%.1f%% (%.1f%% to %.1f%%)",
        100 * share.value(),
        100 * share.low(),
        100 * share.high());
  }
}
