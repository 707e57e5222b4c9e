package dev.forerun.samples.infer;

import dev.forerun.api.Inference;
import dev.forerun.core.abc.InferenceProgress;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.util.function.Consumer;

/** An inference inside a Java program, with a lambda as the model. */
public final class InferenceExample {
  private InferenceExample() {}

  public static Posterior.Marginal fit() {
    Model model =
        (parameters, random) -> new double[] {random.nextGaussian(parameters.get("mu"), 0.5)};
    InferenceStudy study =
        InferenceStudy.of(model)
            .prior("mu", Distribution.normal(0, 1))
            .observed(1.5)
            .stopAtThreshold(0.05)
            .build();
    Consumer<InferenceProgress> show = System.err::println;
    try (Inference inference = Inference.start(study, 4, show)) {
      return inference.await().posterior().marginal("mu");
    }
  }

  public static void main(String[] args) {
    Posterior.Marginal mu = fit();
    System.out.println("mu = " + mu.mean() + " +- " + mu.sd());
  }
}
