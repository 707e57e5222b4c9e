package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.LoadedObject;
import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.model.ModelKind;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.sbml.CompiledModel;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.PopulationModel;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A stochastic SBML model as a source: some of its reactions are divisions, and some deaths. */
final class SbmlPopulation {
  /** What {@code sbml} means in a lineage study. */
  record Kind() implements ModelKind {
    @Override
    public String key() {
      return "sbml";
    }

    @Override
    public String example() {
      return "FILE";
    }

    @Override
    public List<String> keys(Value model) {
      return List.of("divisions", "deaths", "population", "until", "max_steps");
    }

    @Override
    public LoadedModel load(Section keys, ModelRequest request) {
      throw new IllegalStateException("a lineage study takes its reactions as events");
    }

    @Override
    public <T> Optional<LoadedObject<T>> loadAs(Class<T> type, Section keys, ModelRequest request) {
      SbmlPopulation sbml =
          new SbmlPopulation(keys, new ModelInputs(keys, request).names(), request.drawn());
      return Optional.of(
          new LoadedObject<>(() -> type.cast(sbml.open()), sbml.compiled.warnings()));
    }
  }

  private final SbmlModel model;
  private final List<String> divisions;
  private final List<String> deaths;
  private final List<String> population;
  private final long[] changes;
  private final double until;
  private final CompiledModel compiled;

  SbmlPopulation(Section keys, List<String> parameters, List<String> drawn) {
    Value file = keys.get("sbml");
    model = SbmlModel.read(file.file());
    drawn.forEach(name -> requireInModel(name, file));
    divisions = chosen(keys.get("divisions", "[growth]").oneOrMore(), model.reactions());
    deaths = keys.find("deaths").map(this::deathReactions).orElse(List.of());
    population =
        keys.find("population")
            .map(value -> chosen(value.oneOrMore(), model.species()))
            .orElseGet(this::speciesThatDivideOrDie);
    until = keys.get("until", "100").positive();
    changes = keys.get("divisions").check(this::changes);
    Settings usual = Settings.of(Settings.Method.SSA).withUnits(population, List.of());
    Settings settings =
        usual.withMaxSteps(keys.wholeNumber("max_steps", usual.maxSteps(), 1, Long.MAX_VALUE));
    compiled = file.check(() -> model.compile(settings, parameters, population));
  }

  /** A posterior may also hold parameters of the measurement, such as the size of its noise. */
  private void requireInModel(String parameter, Value file) {
    if (model.ids().stream()
        .noneMatch(id -> id.equals(parameter) || id.endsWith("." + parameter))) {
      throw file.error(
          "the model has no %s, which the posterior has; list those to draw, as in posterior: {run: DIR, parameters: [a, b]}"
              .formatted(Text.quote(parameter)));
    }
  }

  private List<String> deathReactions(Value value) {
    return chosen(value.isList() ? value.list() : List.of(value), model.reactions());
  }

  private static List<String> chosen(List<Value> names, List<String> known) {
    return names.stream()
        .map(name -> known.contains(name.text()) ? name.text() : name.choice(known))
        .distinct()
        .toList();
  }

  private List<String> speciesThatDivideOrDie() {
    return model.species().stream()
        .filter(
            species ->
                divisions.stream().anyMatch(reaction -> model.change(reaction, species) > 0)
                    || deaths.stream().anyMatch(reaction -> model.change(reaction, species) < 0))
        .toList();
  }

  /** What each reaction does to the population, which nothing but the named ones may change. */
  private long[] changes() {
    for (String species : population) {
      if (model.isSetByRuleOrEvent(species)) {
        throw new InputException(
            "a rule or event sets %s, which is part of the population; let only reactions change it"
                .formatted(species));
      }
    }
    return model.reactions().stream().mapToLong(this::change).toArray();
  }

  private long change(String reaction) {
    double change = population.stream().mapToDouble(one -> model.change(reaction, one)).sum();
    boolean division = divisions.contains(reaction);
    boolean death = deaths.contains(reaction);
    if (division && death) {
      throw new InputException(reaction + " is among both the divisions and the deaths; keep one");
    }
    if (change != (division ? 1 : death ? -1 : 0)) {
      String rule =
          division || death
              ? "a division adds one cell and a death takes one"
              : "name it under divisions or deaths";
      throw new InputException(
          "the reaction %s changes the population (%s) by %s; %s, or list the species that are cells under 'population'"
              .formatted(
                  reaction,
                  String.join(" + ", population),
                  Double.isNaN(change) ? "a varying number" : change,
                  rule));
    }
    return (long) change;
  }

  PopulationModel open() {
    SbmlSimulator simulator = compiled.newSimulator();
    return new PopulationModel() {
      @Override
      public long initialPopulation(Parameters parameters) {
        return cells(simulator.initialOutputs(values(parameters)));
      }

      @Override
      public void simulate(Parameters parameters, RandomStream random, EventSink events) {
        events.events(0, 0, 0);
        simulator.run(
            values(parameters),
            new double[] {until},
            random,
            (row, outputs) -> events.events(until, 0, 0),
            (time, reaction) -> report(time, changes[reaction], events));
      }
    };
  }

  private static void report(double time, long change, EventSink events) {
    if (change > 0) {
      events.division(time);
    } else if (change < 0) {
      events.death(time);
    }
  }

  private static double[] values(Parameters parameters) {
    return IntStream.range(0, parameters.names().size()).mapToDouble(parameters::get).toArray();
  }

  private long cells(double[] amounts) {
    double total = Arrays.stream(amounts).sum();
    if (!(Math.abs(total - Math.rint(total)) <= 1e-9 * total)) {
      throw new InputException(
          "the initial amount of %s is %s; give a whole number of cells"
              .formatted(String.join(" + ", population), total));
    }
    return Math.round(total);
  }
}
