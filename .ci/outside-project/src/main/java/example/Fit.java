package example;

import dev.forerun.api.Inference;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.model.Distribution;

/** One observation of 2 with unit noise, and a standard normal prior: the posterior mean is 1. */
public final class Fit {
  private Fit() {}

  public static void main(String[] args) {
    InferenceStudy study =
        InferenceStudy.of((mu, random) -> new double[] {random.nextGaussian(mu.get(0), 1)})
            .prior("mu", Distribution.normal(0, 1))
            .observed(2)
            .thresholds(1, 0.3, 0.1)
            .population(1000)
            .build();
    double mean = Inference.run(study).posterior().marginal("mu").mean();
    System.out.println("posterior mean " + mean);
    if (Math.abs(mean - 1) > 0.2) {
      throw new AssertionError("the posterior mean should be near 1");
    }
  }
}
