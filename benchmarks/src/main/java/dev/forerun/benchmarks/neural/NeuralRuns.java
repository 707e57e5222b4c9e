package dev.forerun.benchmarks.neural;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.neural.NeuralDriver;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.posterior.Fit;
import java.lang.management.ManagementFactory;

/** Whole runs on the caller's thread. */
final class NeuralRuns {
  private NeuralRuns() {}

  static NeuralStudy study(InferenceStudy.Builder study, int budget, long seed) {
    return NeuralStudy.of(
        InferenceRequest.of(
            study.method(Method.NEURAL).stopAfterSimulations(budget).seed(seed).build()));
  }

  static Fit fit(InferenceStudy.Builder study, int budget, long seed) {
    return NeuralDriver.runDirectly(study(study, budget, seed)).fit();
  }

  /** The processor time of this thread. */
  static double seconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() * 1e-9;
  }
}
