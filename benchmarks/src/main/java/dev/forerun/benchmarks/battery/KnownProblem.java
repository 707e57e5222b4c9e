package dev.forerun.benchmarks.battery;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem, and its exact posterior. The parameters are called p1, p2 and so on.
 *
 * @param faulty the data contradict the model or the prior, so that a warning is always due
 * @param simulator simulates the data's noise too, unless the fault is that it does not
 * @param underNoise the same problem as a deterministic model and its noise, where it has that form
 */
public record KnownProblem(
    String name,
    boolean faulty,
    List<Distribution> priors,
    double[] observed,
    Model simulator,
    @Nullable NoiseForm underNoise,
    Supplier<Moments> exact) {

  public record NoiseForm(Model model, Noise noise) {}

  /** For ABC and the neural likelihood. */
  public InferenceStudy.Builder study() {
    return study(simulator);
  }

  /** For tempering. */
  public Optional<InferenceStudy.Builder> studyUnderNoise() {
    return Optional.ofNullable(underNoise).map(form -> study(form.model()).noise(form.noise()));
  }

  private InferenceStudy.Builder study(Model model) {
    InferenceStudy.Builder study = InferenceStudy.of(model).observed(observed);
    IntStream.range(0, priors.size()).forEach(i -> study.prior("p" + (i + 1), priors.get(i)));
    return study;
  }

  KnownProblem asFaulty() {
    return new KnownProblem(name, true, priors, observed, simulator, underNoise, exact);
  }
}
