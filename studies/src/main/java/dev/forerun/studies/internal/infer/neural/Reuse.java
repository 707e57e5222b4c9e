package dev.forerun.studies.internal.infer.neural;

import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.neural.Simulation;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.Likelihood;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.nio.DoubleBuffer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The key {@code reuse}: the simulations of earlier runs, where the same model made them. */
record Reuse(StudyFile study, Problem problem) {
  static final String KEY = "reuse";

  private static final String PARAMETERS = "parameters";
  private static final String OUTPUTS = "outputs";

  /** What must be the same, by the name that a message gives it. */
  private static final List<String> SAME =
      List.of("model", "conditions", "model's files", "timeout");

  /** What this study's simulations depend on, besides their parameters and seeds. */
  Map<String, String> simulator() {
    Map<String, Value> keys = study.top().entries();
    Map<String, String> facts = new LinkedHashMap<>();
    for (String key : List.of("model", "conditions", "timeout")) {
      Value value = keys.get(key);
      facts.put(key, value == null ? "" : spelled(value));
    }
    facts.put("model's files", modelFiles());
    facts.put(PARAMETERS, String.join("\n", problem.parameterNames()));
    DataLayout layout = problem.layout();
    facts.put(
        OUTPUTS,
        IntStream.range(0, layout.size())
            .mapToObj(layout::label)
            .collect(Collectors.joining("\n")));
    return facts;
  }

  /** Keys in order, and a file by its name alone, so that a study may be moved or rearranged. */
  private String spelled(Value value) {
    if (value.isMap()) {
      Map<String, String> entries = new TreeMap<>();
      value.entries().forEach((key, inner) -> entries.put(key, spelled(inner)));
      return entries.toString();
    }
    if (value.isList()) {
      return value.list().stream().map(this::spelled).toList().toString();
    }
    if (value.isEmpty() || value.isNumber()) {
      return value.isEmpty() ? "" : String.valueOf(value.number());
    }
    return pathsIn(value)
        .filter(study.files()::contains)
        .map(path -> String.valueOf(path.getFileName()))
        .findFirst()
        .orElse(value.text());
  }

  /** The hashes of all the files but those of the data and the priors. */
  private String modelFiles() {
    List<Path> others =
        Stream.of("observed", "posterior", "statistics")
            .map(study.top().entries()::get)
            .filter(Objects::nonNull)
            .flatMap(this::pathsIn)
            .toList();
    Value model = study.top().entries().get("model");
    List<Path> own = model == null ? List.of() : pathsIn(model).toList();
    return FileHashes.of(study).entrySet().stream()
        .filter(
            file -> {
              Path path = study.resolve(file.getKey());
              return own.stream().anyMatch(path::startsWith)
                  || others.stream().noneMatch(path::startsWith);
            })
        .map(Map.Entry::getValue)
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private Stream<Path> pathsIn(Value value) {
    if (value.isMap() || value.isList()) {
      return (value.isMap() ? value.entries().values() : value.list())
          .stream().flatMap(this::pathsIn);
    }
    try {
      return value.isEmpty() || value.isNumber()
          ? Stream.empty()
          : Stream.of(study.resolve(value.text()));
    } catch (InvalidPathException noPath) {
      return Stream.empty();
    }
  }

  /**
   * In this study's order of parameters and outputs, numbered from -1 down. Draws of a prior come
   * last.
   */
  List<Simulation> read() {
    Value key = study.top().entries().get(KEY);
    List<Simulation> all = new ArrayList<>();
    Set<List<DoubleBuffer>> seen = new HashSet<>();
    for (Value run : key == null ? List.<Value>of() : key.oneOrMore()) {
      // A run that reused another holds that one's simulations too.
      List<Simulation> own = run.check(() -> read(study.resolve(run.text())));
      for (Simulation simulation :
          own.stream().filter(each -> !seen.contains(identity(each))).toList()) {
        all.add(
            new Simulation(
                -1 - all.size(), simulation.values(), simulation.outputs(), simulation.seconds()));
      }
      own.forEach(simulation -> seen.add(identity(simulation)));
    }
    return all;
  }

  private static List<DoubleBuffer> identity(Simulation simulation) {
    return List.of(DoubleBuffer.wrap(simulation.values()), DoubleBuffer.wrap(simulation.outputs()));
  }

  private List<Simulation> read(Path directory) {
    try (StoredRun stored = StoredRun.open(directory)) {
      Map<String, String> theirs = stored.simulations().simulator();
      if (theirs.isEmpty()) {
        throw new InputException("that run kept no simulations; name a run of method neural");
      }
      Map<String, String> ours = simulator();
      for (String fact : SAME) {
        if (!Objects.equals(theirs.get(fact), ours.get(fact))) {
          throw new InputException(
              "that run differs from this study in its %s, so its simulations do not apply; make them the same, or remove reuse"
                  .formatted(fact));
        }
      }
      int[] parameters = places(ours, theirs, PARAMETERS, true);
      Likelihood noise = problem.comparison().noise();
      boolean byPosition =
          problem.layout().hasSamples()
              || problem.layout().outputs().contains(DataLayout.UNNAMED)
              || (noise != null && noise.extraOutputs() > 0);
      int[] outputs = places(ours, theirs, OUTPUTS, byPosition);
      List<Simulation> own = stored.simulations().own();
      // Past a gap, the slow simulations are missing.
      List<Simulation> usable =
          new ArrayList<>(
              IntStream.range(0, own.size())
                  .takeWhile(i -> own.get(i).ticket() == i)
                  .mapToObj(own::get)
                  .toList());
      Collections.reverse(usable);
      usable.addAll(stored.simulations().reused());
      return usable.stream()
          .map(each -> rearranged(each, parameters, outputs, byPosition))
          .toList();
    }
  }

  private Simulation rearranged(
      Simulation simulation, int[] parameters, int[] outputs, boolean byPosition) {
    double[] values = IntStream.of(parameters).mapToDouble(i -> simulation.values()[i]).toArray();
    if (simulation.failed()) {
      return new Simulation(0, values, simulation.outputs(), simulation.seconds());
    }
    // Widths of noise follow the outputs, and are kept as they are.
    double[] mine =
        Arrays.copyOf(
            simulation.outputs(), byPosition ? simulation.outputs().length : outputs.length);
    IntStream.range(0, outputs.length).forEach(i -> mine[i] = simulation.outputs()[outputs[i]]);
    try {
      problem.comparison().checkOutputs(mine);
    } catch (RunFailedException lacking) {
      throw new InputException(
          "that run's simulations lack values that these data need ("
              + lacking.getMessage()
              + "); remove reuse",
          lacking);
    }
    return new Simulation(0, values, mine, simulation.seconds());
  }

  /** Where each of our names lies among theirs. */
  private static int[] places(
      Map<String, String> ours, Map<String, String> theirs, String what, boolean all) {
    List<String> wanted = ours.getOrDefault(what, "").lines().toList();
    Map<String, Integer> offered = new HashMap<>();
    theirs.getOrDefault(what, "").lines().forEach(name -> offered.put(name, offered.size()));
    for (String name : wanted) {
      if (!offered.containsKey(name)) {
        throw new InputException(
            "that run has no %s among its %s; leave it out of this study, or remove reuse"
                .formatted(name, what));
      }
    }
    if (all && wanted.size() != offered.size()) {
      throw new InputException(
          "that run has %s %s, and this study %s; make them the same, or remove reuse"
              .formatted(offered.size(), what, wanted.size()));
    }
    return wanted.stream().mapToInt(name -> offered.getOrDefault(name, -1)).toArray();
  }
}
