package dev.forerun.benchmarks.fidelity;

import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.fidelity.ScenarioModel;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.fidelity.internal.Paired;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.samples.vehicle.UnderwaterVehicle;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.stream.IntStream;

/** How long a time step the vehicle can take, judged against a fine one on the same seeds. */
final class VehicleSteps {
  private static final int MEASURES = 2;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private static final class Arm {
    final String name;
    final ScenarioModel model;
    final Parameters parameters;
    final double[] nanos = new double[CaseStudies.REPLICATES];
    final double[][] measures = new double[MEASURES][CaseStudies.REPLICATES];
    boolean diverged;

    Arm(String kind, Switching rule, int stepsASecond) {
      name = kind + ", 1/" + stepsASecond + " s";
      model = new ScenarioModel(new UnderwaterVehicle(), rule);
      parameters = Parameters.of(CaseStudies.stepping(stepsASecond));
    }

    void run(int replicate) {
      long start = THREADS.getCurrentThreadCpuTime();
      try {
        double[] values = model.simulate(parameters, RandomStream.of(2, 0, replicate));
        nanos[replicate] = (double) (THREADS.getCurrentThreadCpuTime() - start);
        for (int i = 0; i < MEASURES; i++) {
          measures[i][replicate] = values[i];
        }
      } catch (InputException e) {
        diverged = true;
      }
    }

    String against(Arm fine) {
      if (diverged) {
        return "| diverges";
      }
      List<Estimate> errors =
          IntStream.range(0, MEASURES)
              .mapToObj(i -> Paired.error(fine.measures[i], measures[i]))
              .toList();
      return CaseStudies.times(Paired.speedup(fine.nanos, nanos))
          + " | "
          + CaseStudies.percent(Paired.largest(errors));
    }
  }

  private VehicleSteps() {}

  /** Call it once the vehicle's code is warm. */
  static void print() {
    int chosen = CaseStudies.STEPS_A_SECOND;
    List<Arm> arms =
        List.of(
            new Arm("All-high", Switching.allHigh(), 10),
            new Arm("All-high", Switching.allHigh(), chosen),
            new Arm("All-high", Switching.allHigh(), chosen - 1),
            new Arm("Switching", CaseStudies.TRACKING, chosen));
    for (int replicate = 0; replicate < CaseStudies.REPLICATES; replicate++) {
      for (int turn = 0; turn < arms.size(); turn++) {
        arms.get((turn + replicate) % arms.size()).run(replicate);
      }
    }
    System.out.println(
        "| The vehicle and its step | Speed-up over all-high at 1/10 s (95%) | Output error against it (95%) |");
    System.out.println("| --- | --- | --- |");
    for (Arm arm : arms.subList(1, arms.size())) {
      System.out.println("| " + arm.name + " | " + arm.against(arms.get(0)) + " |");
    }
  }
}
