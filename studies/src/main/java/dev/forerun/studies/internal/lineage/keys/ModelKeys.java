package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.LoadedObject;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.lineage.PopulationModel;
import dev.forerun.core.lineage.internal.PopulationSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads {@code model}, {@code trajectories} and {@code posterior}. */
final class ModelKeys {
  private static final int MOST_TRAJECTORIES = 1_000_000;

  private ModelKeys() {}

  static Source.Simulated read(Section root, long seed, ModelKinds kinds) {
    Value model = root.get("model");
    ModelKinds models = kinds.with(new SbmlPopulation.Kind());
    Optional<PosteriorDraws> posterior =
        root.find("posterior").map(v -> PosteriorDraws.read(v, seed));
    List<String> drawn = posterior.map(PosteriorDraws::names).orElse(List.of());
    ModelRequest request =
        ModelRequest.of(drawn).usingElsewhere(SimulatedPopulation.INITIAL::equals);
    Map<String, Double> fixed = models.fixedNumbers(model, request);
    List<String> names = Stream.concat(drawn.stream(), fixed.keySet().stream()).toList();
    double[] values = fixed.values().stream().mapToDouble(Double::doubleValue).toArray();
    List<double[]> draws =
        posterior.map(PosteriorDraws::draws).orElse(List.of(new double[0])).stream()
            .map(draw -> DoubleStream.concat(Arrays.stream(draw), Arrays.stream(values)).toArray())
            .toList();
    List<String> warnings =
        new ArrayList<>(posterior.map(PosteriorDraws::warnings).orElse(List.of()));
    LoadedObject<PopulationModel> loaded =
        models
            .loadAs(PopulationModel.class, model, request)
            .orElseGet(() -> fromOutputs(model, models.load(model, request), names));
    warnings.addAll(loaded.warnings());
    PopulationSource simulator = new PopulationSource(loaded.instances(), names);
    int most = MOST_TRAJECTORIES / draws.size();
    int perDraw =
        posterior.isPresent()
            ? root.integer("trajectories", 10, 2, most)
            : root.integer("trajectories", 1, 1, most);
    return new Source.Simulated(simulator, draws, perDraw, List.copyOf(warnings));
  }

  private static LoadedObject<PopulationModel> fromOutputs(
      Value model, LoadedModel simulator, List<String> parameters) {
    if (!parameters.contains(SimulatedPopulation.INITIAL)) {
      throw model.error(
          "the number of cells at the start is missing; add 'parameters: {initial_population: 10}'");
    }
    return new LoadedObject<>(
        () -> SimulatedPopulation.open(simulator.factory()), simulator.warnings());
  }
}
