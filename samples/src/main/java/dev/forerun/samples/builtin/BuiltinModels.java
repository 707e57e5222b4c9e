package dev.forerun.samples.builtin;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.samples.infer.BenchmarkTasks;
import dev.forerun.samples.infer.Bimodal;
import dev.forerun.samples.infer.ConversionReaction;
import dev.forerun.samples.infer.Delay;
import dev.forerun.samples.infer.StochasticSir;
import dev.forerun.samples.spheroid.Spheroid;
import dev.forerun.studies.internal.infer.keys.BuiltinModel;
import java.util.List;
import java.util.function.BiFunction;

/** The models that a study can name with {@code builtin}. */
public final class BuiltinModels {
  private static final int ANY = -1;
  private static final List<String> TWO_THETAS = List.of("theta1", "theta2");
  private static final List<String> RATES = List.of("beta", "gamma");

  private record Builtin(
      String name,
      List<String> parameters,
      int outputs,
      List<String> keys,
      BiFunction<Section, Integer, Model> model)
      implements BuiltinModel {
    @Override
    public ModelFactory create(Section settings, int observed) {
      if (outputs != ANY && outputs != observed) {
        throw new InputException(
            "there are %s values, but %s returns %s; give one for each, with NA for a missing one"
                .formatted(observed, name, outputs));
      }
      Model stateless = model.apply(settings, observed);
      return () -> stateless;
    }
  }

  private BuiltinModels() {}

  public static List<BuiltinModel> all() {
    return List.of(
        new Builtin(
            "conversion-reaction",
            TWO_THETAS,
            11,
            List.of("delay", "delay_variance"),
            (keys, outputs) ->
                new ConversionReaction(delay(keys), keys.number("delay_variance", 1, 0, 1e6))),
        new Builtin(
            "bimodal",
            List.of("theta"),
            1,
            List.of("delay"),
            (keys, outputs) -> new Bimodal(delay(keys))),
        new Builtin(
            "stochastic-sir",
            RATES,
            ANY,
            List.of("people", "exact_until"),
            (keys, days) ->
                new StochasticSir(
                    keys.get("people", "763").integer(2, 100_000_000),
                    days,
                    keys.integer("exact_until", Integer.MAX_VALUE, 1, Integer.MAX_VALUE))),
        plain("spheroid", Spheroid.PARAMETERS, Spheroid.OUTPUTS, new Spheroid()),
        plain("two-moons", TWO_THETAS, 2, BenchmarkTasks::twoMoons),
        plain("gaussian-mixture", TWO_THETAS, 2, BenchmarkTasks::gaussianMixture),
        plain("sampled-sir", RATES, 10, BenchmarkTasks::sir));
  }

  private static Builtin plain(String name, List<String> parameters, int outputs, Model model) {
    return new Builtin(name, parameters, outputs, List.of(), (keys, observed) -> model);
  }

  private static Delay delay(Section keys) {
    return Delay.sleeping(keys.number("delay", 0, 0, 86_400));
  }
}
