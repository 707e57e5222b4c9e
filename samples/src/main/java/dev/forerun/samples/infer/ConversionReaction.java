package dev.forerun.samples.infer;

import dev.forerun.core.abc.Distance;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;

/**
 * The reaction x1 to x2 and back at rates theta1 and theta2 (problem T2 of Alamoudi et al. 2024):
 * x2 at times 0 to 10, with 3% noise. Its delay is log-normal with mean 1.
 */
public record ConversionReaction(Delay delay, double delayVariance) implements Model {
  private static final double[] TIMES = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
  private static final double NOISE = 0.03;

  @Override
  public double[] simulate(Parameters parameters, RandomStream random) throws InterruptedException {
    return at(TIMES, parameters, random);
  }

  /** x2 at these rising times. */
  public double[] at(double[] times, Parameters parameters, RandomStream random)
      throws InterruptedException {
    if (times.length > 0 && times[0] < 0) {
      throw new InputException("a time is negative; the reaction starts at 0");
    }
    double forward = parameters.get("theta1");
    double total = forward + parameters.get("theta2");
    double decayPerStep = Math.exp(-total);
    double decay = 1;
    double[] outputs = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      double step = times[i] - (i == 0 ? 0 : times[i - 1]);
      decay *= step == 1 ? decayPerStep : Math.exp(-total * step);
      outputs[i] = forward / total * (1 - decay) * random.nextGaussian(1, NOISE);
    }
    delay.spendLogNormal(1, delayVariance, random);
    return outputs;
  }

  /** The paper's data, priors, distance and thresholds. */
  public InferenceStudy.Builder study() {
    return InferenceStudy.of(this)
        .prior("theta1", Distribution.uniform(0, 1))
        .prior("theta2", Distribution.uniform(0, 1))
        .observed(
            0.0244, 0.0842, 0.1208, 0.1724, 0.2315, 0.2634, 0.2831, 0.3084, 0.3079, 0.3097, 0.3324)
        .distance(Distance.L1)
        .thresholds(8, 4, 2, 1, 0.7, 0.5, 0.33, 0.25);
  }
}
