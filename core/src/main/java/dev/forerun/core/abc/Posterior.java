package dev.forerun.core.abc;

import dev.forerun.core.model.Parameters;
import java.util.List;
import java.util.Map;

/** A weighted sample of the posterior. With a cheap model screening, weights can be negative. */
public interface Posterior {
  int size();

  /** The parameters of all the models, each name once. */
  List<String> names();

  Parameters parameters(int particle);

  /** The name of the particle's model. */
  String model(int particle);

  /** The weights sum to 1. */
  double weight(int particle);

  /** Under a noise model, the negative log likelihood. */
  double distance(int particle);

  /** The generation that these particles are. */
  GenerationSummary generation();

  /** One parameter's posterior; in a model choice, averaged over the models that have it. */
  Marginal marginal(String name);

  /** One parameter's posterior, given one model of a choice. */
  Marginal marginal(String model, String name);

  Map<String, Double> modelProbabilities();

  /** One parameter's posterior. Every figure is NaN where no particle has the parameter. */
  interface Marginal {
    double mean();

    /** The Monte Carlo standard error of the mean. */
    double meanError();

    double sd();

    default double median() {
      return quantile(0.5);
    }

    double quantile(double probability);
  }
}
