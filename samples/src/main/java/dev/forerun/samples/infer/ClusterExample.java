package dev.forerun.samples.infer;

import dev.forerun.api.Inference;
import dev.forerun.api.Recipe;
import dev.forerun.api.WorkerCluster;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.model.Distribution;

/**
 * A host program whose model runs on {@code forerun worker} nodes. Start it with an address, such
 * as 127.0.0.1:2552, and join that address from other terminals.
 */
public final class ClusterExample {
  private ClusterExample() {}

  public static void main(String[] args) {
    System.out.println(fit(args[0], new double[] {1.5}).mean());
  }

  public static Posterior.Marginal fit(String address, double[] data) {
    WorkerCluster cluster = WorkerCluster.listen(address).with("workers", "0");
    Recipe<InferenceStudy> recipe =
        () ->
            InferenceStudy.of((p, random) -> new double[] {random.nextGaussian(p.get("mu"), 0.5)})
                .prior("mu", Distribution.normal(0, 1))
                .observed(data)
                .stopAtThreshold(0.05)
                .build();
    try (Inference inference = Inference.start(recipe, cluster)) {
      return inference.await().posterior().marginal("mu");
    }
  }
}
