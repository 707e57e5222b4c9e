package dev.forerun.samples.infer;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import java.util.List;

/** The five settings in which schedulings are compared: four of conversion, and the bimodal one. */
public record SchedulingScenario(
    String problem, int population, int workers, double delayVariance) {
  public static final SchedulingScenario BIMODAL = new SchedulingScenario("bimodal", 100, 432, 0);

  public static List<SchedulingScenario> all() {
    return List.of(
        conversion(20, 256, 1),
        conversion(80, 256, 1),
        conversion(80, 256, 4),
        conversion(320, 256, 1),
        BIMODAL);
  }

  public static SchedulingScenario conversion(int population, int workers, double delayVariance) {
    return new SchedulingScenario("conversion", population, workers, delayVariance);
  }

  public InferenceStudy study(Delay delay, Scheduling scheduling, long seed) {
    InferenceStudy.Builder study =
        problem.equals(BIMODAL.problem)
            ? new Bimodal(delay).study()
            : new ConversionReaction(delay, delayVariance).study();
    return study.population(population).scheduling(scheduling).seed(seed).build();
  }

  public InferenceResult inVirtualTime(Scheduling scheduling, long seed) {
    VirtualCluster cluster = new VirtualCluster();
    return cluster.result(AbcStudy.of(study(cluster::sleep, scheduling, seed)), workers);
  }
}
