package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.javamodel.UserClass;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.lineage.PopulationModel;
import dev.forerun.core.lineage.internal.Simulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads {@code model}, {@code trajectories} and {@code posterior}. */
final class ModelKeys {
  private static final int MOST_TRAJECTORIES = 1_000_000;

  private ModelKeys() {}

  static Source.Simulated read(
      Section root, long seed, Map<String, Supplier<PopulationModel>> builtIn) {
    Value model = root.get("model");
    Section keys =
        model.section(
            model.has("sbml")
                ? SbmlPopulation.KEYS
                : List.of("builtin", "class", "sbml", "classpath", "parameters"));
    Optional<PosteriorDraws> posterior =
        root.find("posterior").map(v -> PosteriorDraws.read(v, seed));
    List<String> drawn = posterior.map(PosteriorDraws::names).orElse(List.of());
    Map<String, Value> fixed = fixedParameters(keys, drawn);
    List<String> names = Stream.concat(drawn.stream(), fixed.keySet().stream()).toList();
    double[] values = fixed.values().stream().mapToDouble(Value::number).toArray();
    List<double[]> draws =
        posterior.map(PosteriorDraws::draws).orElse(List.of(new double[0])).stream()
            .map(draw -> DoubleStream.concat(Arrays.stream(draw), Arrays.stream(values)).toArray())
            .toList();
    List<String> warnings =
        new ArrayList<>(posterior.map(PosteriorDraws::warnings).orElse(List.of()));
    Simulator simulator = new Simulator(factory(keys, names, drawn, builtIn, warnings), names);
    int most = MOST_TRAJECTORIES / draws.size();
    int perDraw =
        posterior.isPresent()
            ? root.integer("trajectories", 10, 2, most)
            : root.integer("trajectories", 1, 1, most);
    return new Source.Simulated(simulator, draws, perDraw, List.copyOf(warnings));
  }

  private static Map<String, Value> fixedParameters(Section keys, List<String> drawn) {
    Map<String, Value> fixed = keys.find("parameters").map(Value::entries).orElse(Map.of());
    fixed.forEach(
        (name, value) -> {
          if (drawn.contains(name)) {
            throw value.error(
                "the posterior has this parameter too; remove it here, or list those to draw under posterior.parameters");
          }
        });
    return fixed;
  }

  private static Supplier<PopulationModel> factory(
      Section keys,
      List<String> parameters,
      List<String> drawn,
      Map<String, Supplier<PopulationModel>> builtIn,
      List<String> warnings) {
    if (keys.has("sbml")) {
      SbmlPopulation sbml = new SbmlPopulation(keys, parameters, drawn);
      warnings.addAll(sbml.warnings());
      return sbml::open;
    }
    if (keys.oneOf("builtin", "class", "sbml").equals("class")) {
      return userClass(keys, PopulationModel.class)::newInstance;
    }
    String name = keys.get("builtin").choice(builtIn.keySet().stream().sorted().toList());
    return Objects.requireNonNull(builtIn.get(name));
  }

  static <T> UserClass<T> userClass(Section keys, Class<T> type) {
    List<Path> classpath =
        keys.find("classpath").map(Value::oneOrMore).orElse(List.of()).stream()
            .map(Value::fileOrDirectory)
            .toList();
    return keys.get("class", "my.Name").parse(name -> UserClass.load(name, classpath, type));
  }
}
