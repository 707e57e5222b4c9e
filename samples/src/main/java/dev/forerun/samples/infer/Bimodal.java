package dev.forerun.samples.infer;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.stream.IntStream;

/**
 * y = theta^2 plus noise, with two equally likely modes of which the positive one takes twenty
 * times as long (after problem T1 of Alamoudi et al. 2024).
 */
public record Bimodal(Delay delay) implements Model {
  @Override
  public double[] simulate(Parameters parameters, RandomStream random) throws InterruptedException {
    double theta = parameters.get("theta");
    double output = random.nextGaussian(theta * theta, 0.05);
    double mean = theta > 0 ? 1 : 0.05;
    delay.spendLogNormal(mean, mean * mean / 4, random);
    return new double[] {output};
  }

  /** The posterior mass of the slow mode, which should be a half. */
  public static double slowShare(Posterior posterior) {
    return IntStream.range(0, posterior.size())
        .filter(i -> posterior.parameters(i).get(0) > 0)
        .mapToDouble(posterior::weight)
        .sum();
  }

  public InferenceStudy.Builder study() {
    return InferenceStudy.of(this)
        .prior("theta", Distribution.uniform(-2, 2))
        .observed(1)
        .population(100)
        .thresholds(1, 0.6, 0.3, 0.15, 0.08, 0.04);
  }
}
