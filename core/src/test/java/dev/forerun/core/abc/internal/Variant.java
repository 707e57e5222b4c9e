package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.Hypothesis;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.abc.Transition;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.util.Map;

/** Small studies that between them use every adaptive part. */
enum Variant {
  LISTED,
  MEDIAN,
  ADAPTIVE_DISTANCE,
  LEARNED_AND_LOCAL,
  NOISE,
  MULTIFIDELITY,
  MODEL_CHOICE;

  InferenceStudy.Builder study(VirtualCluster cluster) {
    Model model =
        (parameters, random) -> {
          double x = parameters.get("x");
          double[] outputs = {random.nextGaussian(x, 0.2), random.nextGaussian(10 * x, 3)};
          cluster.sleep(0.1 * x * random.nextExponential());
          if (random.nextDouble() < 0.05) {
            throw new IllegalStateException("diverged");
          }
          return outputs;
        };
    Hypothesis main = Hypothesis.of(model).prior("x", Distribution.uniform(0, 2));
    Model cheap =
        (p, random) ->
            new double[] {
              random.nextGaussian(p.get("x"), 0.21), random.nextGaussian(10 * p.get("x"), 3)
            };
    InferenceStudy.Builder study =
        switch (this) {
          case LISTED -> InferenceStudy.of(main).thresholds(8, 4, 2);
          case MEDIAN -> InferenceStudy.of(main).adaptivePopulation(12, 12, 30);
          case ADAPTIVE_DISTANCE -> InferenceStudy.of(main).adaptiveDistance();
          case LEARNED_AND_LOCAL ->
              InferenceStudy.of(main).learnedStatistics().transition(Transition.local());
          case NOISE -> InferenceStudy.of(main).noise(Noise.laplace(1));
          case MULTIFIDELITY -> InferenceStudy.of(main.screenedBy(cheap)).adaptiveDistance();
          case MODEL_CHOICE ->
              InferenceStudy.choosing(
                  Map.of("a", main, "b", main.prior("n", Distribution.integer(0, 3))));
        };
    return (this == MEDIAN ? study : study.population(16)).observed(1, 10).stopAfterGenerations(3);
  }
}
