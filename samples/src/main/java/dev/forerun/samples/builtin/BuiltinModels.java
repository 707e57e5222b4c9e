package dev.forerun.samples.builtin;

import dev.forerun.adapters.internal.model.BuiltinModel;
import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.core.fidelity.Scenario;
import dev.forerun.core.lineage.PopulationModel;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.internal.NamedBatchModel;
import dev.forerun.samples.granuloma.Granuloma;
import dev.forerun.samples.infer.BenchmarkTasks;
import dev.forerun.samples.infer.Bimodal;
import dev.forerun.samples.infer.ConversionReaction;
import dev.forerun.samples.infer.Delay;
import dev.forerun.samples.infer.StochasticSir;
import dev.forerun.samples.spheroid.Spheroid;
import dev.forerun.samples.taxi.TaxiFleet;
import dev.forerun.samples.vehicle.UnderwaterVehicle;
import dev.forerun.studies.internal.kind.ModelRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;

/** The models that a study can name with {@code builtin}. */
public final class BuiltinModels {
  private static final List<String> TWO_THETAS = List.of("theta1", "theta2");
  private static final List<String> RATES = List.of("beta", "gamma");
  private static final int MOST_PEOPLE = 100_000_000;

  private BuiltinModels() {}

  /** Every kind of model, with these among them. */
  public static ModelKinds registry() {
    return ModelRegistry.with(
        List.of(
            simulator(
                "conversion-reaction",
                TWO_THETAS,
                List.of("delay", "delay_variance"),
                BuiltinModels::conversion),
            simulator("bimodal", List.of("theta"), List.of("delay"), BuiltinModels::bimodal),
            simulator(
                "stochastic-sir", RATES, List.of("people", "exact_until"), BuiltinModels::epidemic),
            plain("spheroid", Spheroid.PARAMETERS, Spheroid.OUTPUTS, new Spheroid()),
            plain("two-moons", TWO_THETAS, 2, BenchmarkTasks::twoMoons),
            plain("gaussian-mixture", TWO_THETAS, 2, BenchmarkTasks::gaussianMixture),
            plain("sampled-sir", RATES, 10, BenchmarkTasks::sir),
            new BuiltinModel<>(
                "granuloma",
                PopulationModel.class,
                List.of(),
                List.of(),
                (keys, request) -> Granuloma::new),
            new BuiltinModel<>(
                "underwater-vehicle",
                Scenario.class,
                List.of(),
                List.of(),
                (keys, request) -> UnderwaterVehicle::new),
            new BuiltinModel<>(
                "taxi-fleet",
                Scenario.class,
                List.of(),
                List.of("roads"),
                (keys, request) -> () -> taxis(keys))));
  }

  private static BuiltinModel<NamedModel> simulator(
      String name,
      List<String> needed,
      List<String> keys,
      BiFunction<Section, ModelRequest, NamedModel> create) {
    return new BuiltinModel<>(
        name,
        NamedModel.class,
        needed,
        keys,
        (section, request) -> {
          NamedModel stateless = create.apply(section, request);
          return () -> stateless;
        });
  }

  private static BuiltinModel<NamedModel> plain(
      String name, List<String> needed, int outputs, Model model) {
    return simulator(
        name, needed, List.of(), (keys, request) -> positional(keys, request, outputs, model));
  }

  private static NamedModel positional(
      Section keys, ModelRequest request, int outputs, Model model) {
    requireCount(keys, request, outputs);
    return NamedBatchModel.positional(model);
  }

  private static void requireCount(Section keys, ModelRequest request, int outputs) {
    if (request.observedCount() > 0 && request.observedCount() != outputs) {
      throw keys.error(
          "there are %s values, but %s returns %s; give one for each, with NA for a missing one"
              .formatted(request.observedCount(), keys.get("builtin").text(), outputs));
    }
  }

  private static NamedModel bimodal(Section keys, ModelRequest request) {
    double delay = keys.number("delay", 0, 0, 86_400);
    return positional(
        keys,
        request,
        1,
        (parameters, random) ->
            new Bimodal(Delay.sleeping(parameters.getOrDefault("delay", delay)))
                .simulate(parameters, random));
  }

  private static NamedModel conversion(Section keys, ModelRequest request) {
    double delay = keys.number("delay", 0, 0, 86_400);
    double variance = keys.number("delay_variance", 1, 0, 1e6);
    if (request.outputs().isEmpty()) {
      requireCount(keys, request, 11);
    }
    String name = outputName("x2", request);
    return (parameters, times, random) -> {
      ConversionReaction reaction =
          new ConversionReaction(
              Delay.sleeping(parameters.getOrDefault("delay", delay)),
              parameters.getOrDefault("delay_variance", variance));
      return ModelOutputs.of(
          name,
          times.length == 0
              ? reaction.simulate(parameters, random)
              : reaction.at(times, parameters, random));
    };
  }

  private static NamedModel epidemic(Section keys, ModelRequest request) {
    int people =
        new ModelInputs(keys, request).names().contains("people")
            ? 0
            : keys.get("people", "763").integer(2, MOST_PEOPLE);
    int exactUntil = keys.integer("exact_until", Integer.MAX_VALUE, 1, Integer.MAX_VALUE);
    String name = outputName("ill", request);
    return (parameters, times, random) -> {
      double size = parameters.getOrDefault("people", people);
      if (!(size >= 2 && size <= MOST_PEOPLE && size == (int) size)) {
        throw new InputException("people is " + size + "; give a whole number from 2 to 1e8");
      }
      StochasticSir sir =
          new StochasticSir(
              (int) size,
              request.observedCount(),
              (int) parameters.getOrDefault("exact_until", exactUntil));
      return ModelOutputs.of(
          name,
          times.length == 0 ? sir.simulate(parameters, random) : sir.at(times, parameters, random));
    };
  }

  /** A lone output answers to any one column, and goes by its own name where the data use that. */
  private static String outputName(String own, ModelRequest request) {
    return request.outputs().stream().anyMatch(own::equalsIgnoreCase) ? own : ModelOutputs.UNNAMED;
  }

  private static Scenario taxis(Section keys) {
    if (!keys.has("roads")) {
      return new TaxiFleet();
    }
    Section roads = keys.section("roads", "links", "nodes");
    Path links = roads.get("links", "City_net.tntp").file();
    Path nodes = roads.get("nodes", "City_node.tntp").file();
    return keys.get("roads").check(() -> new TaxiFleet(links, nodes));
  }
}
