package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.model.Distribution;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Small studies with known answers, and ways to run them in virtual time. */
public final class Studies {
  /** mu ~ N(0, 1) and one observation 1.5 ~ N(mu, 0.5^2) give this posterior. */
  static final double NORMAL_MEAN = 1.2;

  static final double NORMAL_SD = Math.sqrt(0.2);

  private Studies() {}

  /** Larger values take longer, so a scheduler that favours fast results is biased. */
  public static InferenceStudy.Builder normal(VirtualCluster cluster) {
    return InferenceStudy.of(
            (parameters, random) -> {
              double output = random.nextGaussian(parameters.get("mu"), 0.5);
              cluster.sleep(Math.exp(output) * random.nextExponential());
              return new double[] {output};
            })
        .prior("mu", Distribution.normal(0, 1))
        .observed(1.5);
  }

  static VirtualCluster.Outcome run(InferenceStudy.Builder study, int workers) {
    return run(cluster -> study, workers);
  }

  static VirtualCluster.Outcome run(
      Function<VirtualCluster, InferenceStudy.Builder> study, int workers) {
    VirtualCluster cluster = new VirtualCluster();
    return cluster.run(Start.fresh(AbcStudy.of(study.apply(cluster).build())), workers);
  }

  static InferenceResult result(
      Function<VirtualCluster, InferenceStudy.Builder> study, int workers) {
    VirtualCluster cluster = new VirtualCluster();
    return cluster.result(AbcStudy.of(study.apply(cluster).build()), workers);
  }

  static InferenceResult result(InferenceStudy.Builder study) {
    return result(cluster -> study, 4);
  }

  /** Within four Monte Carlo standard errors: a false alarm once in about 10,000 seeds. */
  static void assertMarginal(InferenceResult result, String name, double mean, double sd) {
    Posterior.Marginal marginal = result.posterior().marginal(name);
    double error = marginal.meanError();
    assertThat(error).as("error of " + name).isLessThan(sd / 6);
    assertThat(marginal.mean()).as("mean of " + name).isCloseTo(mean, within(4 * error));
    assertThat(marginal.sd()).as("sd of " + name).isCloseTo(sd, within(4 * error));
  }

  static Map<Integer, Start.Script> script(List<Generation> generations) {
    return generations.stream()
        .collect(
            Collectors.toMap(Generation::number, g -> new Start.Script(g.target(), g.schedule())));
  }
}
