package dev.forerun.samples.infer;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;

/** Three tasks of the simulation-based inference benchmark (Lueckmann et al. 2021). */
public final class BenchmarkTasks {
  private BenchmarkTasks() {}

  public static double[] twoMoons(Parameters parameters, RandomStream random) {
    double first = parameters.get("theta1");
    double second = parameters.get("theta2");
    double angle = Math.PI * (random.nextDouble() - 0.5);
    double radius = random.nextGaussian(0.1, 0.01);
    return new double[] {
      radius * Math.cos(angle) + 0.25 - Math.abs(first + second) / Math.sqrt(2),
      radius * Math.sin(angle) + (second - first) / Math.sqrt(2)
    };
  }

  public static double[] gaussianMixture(Parameters parameters, RandomStream random) {
    double sd = random.nextBoolean() ? 1 : 0.1;
    return new double[] {
      random.nextGaussian(parameters.get("theta1"), sd),
      random.nextGaussian(parameters.get("theta2"), sd)
    };
  }

  /** The ill among 1,000 people sampled from a million, on days 0, 17, ..., 153. */
  public static double[] sir(Parameters parameters, RandomStream random) {
    DeterministicSir epidemic =
        new DeterministicSir(parameters.get("beta"), parameters.get("gamma"), 1 - 1e-6, 1e-6);
    double[] counts = new double[10];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = Distribution.binomial(1000, epidemic.ill()).sample(random);
      epidemic.advance(17);
    }
    return counts;
  }
}
