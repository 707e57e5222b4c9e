package dev.forerun.studies.internal.fidelity;

import dev.forerun.adapters.internal.model.LoadedObject;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.fidelity.FidelityStudy;
import dev.forerun.core.fidelity.Region;
import dev.forerun.core.fidelity.RegionSearch;
import dev.forerun.core.fidelity.Scenario;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.fidelity.internal.Evaluation;
import dev.forerun.core.fidelity.internal.ReplicateBatch;
import dev.forerun.core.internal.work.Workload;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Reads a {@code study: fidelity} file. The model is built again after each key that could be at
 * odds with it, so that an unknown variable or variant is reported at its own line.
 */
public final class FidelityFile {
  private static final int DEFAULT_REPLICATES = 100;
  private static final int MOST_REPLICATES = 1_000_000;
  private static final int LONGEST_WARM_UP_SECONDS = 3600;

  private final Section root;
  private final OwnLoader loader;
  private final FidelityStudy study;
  private final int replicates;
  private Switching switching = Switching.allHigh();

  public FidelityFile(StudyFile file, long seed, ModelKinds models) {
    root =
        file.root(
            "model",
            "parameters",
            "region",
            "variants",
            "hysteresis",
            "dwell",
            "replicates",
            "search",
            "clock",
            "warm_up");
    Value model = root.get("model", "{builtin: taxi-fleet}");
    Scenario scenario = scenario(model, models);
    loader = new OwnLoader(scenario.getClass().getClassLoader());
    replicates = root.integer("replicates", DEFAULT_REPLICATES, 2, MOST_REPLICATES);
    study = loader.call(() -> FidelityStudy.of(scenario)).seed(seed).replicates(replicates);
    readTiming();
    Map<String, Value> parameters = new LinkedHashMap<>(entriesOf("parameters"));
    Optional<Value> own = Optional.ofNullable(model.entries().get("parameters"));
    own.map(Value::entries)
        .orElse(Map.of())
        .forEach(
            (name, value) -> {
              if (parameters.put(name, value) != null) {
                throw value.error("this is under the study's parameters too; keep one of the two");
              }
            });
    parameters.forEach((name, value) -> value.check(() -> study.parameter(name, value.number())));
    checked(root.find("parameters").or(() -> own).orElse(model), () -> study);
    readSwitching();
    root.find("search").ifPresent(this::readSearch);
  }

  private static Scenario scenario(Value model, ModelKinds models) {
    LoadedObject<Scenario> loaded =
        models
            .loadAs(Scenario.class, model, ModelRequest.of(List.of()))
            .orElseThrow(
                () ->
                    model.error(
                        "a fidelity study switches a model's parts while it runs, which takes a Scenario; write {builtin: NAME} or {class: NAME, classpath: [JAR]}"));
    return model.check(loaded.instances());
  }

  private void readTiming() {
    if (root.find("clock")
        .filter(v -> v.choice(List.of("cpu", "wall")).equals("wall"))
        .isPresent()) {
      study.wallClock();
    }
    root.find("warm_up")
        .ifPresent(
            value ->
                value.check(
                    () ->
                        study.warmUp(
                            value.isNumber() && value.number(0, LONGEST_WARM_UP_SECONDS) == 0
                                ? Duration.ZERO
                                : value.duration())));
  }

  private void readSwitching() {
    if (!root.has("region")) {
      for (String key : List.of("variants", "hysteresis", "dwell", "search")) {
        if (root.has(key)) {
          throw root.get(key).error("needs an interest region; add one, as in 'region: x < 10'");
        }
      }
      return;
    }
    Value region = root.get("region");
    follow(region, () -> Switching.highIn(regionOf(region)));
    entriesOf("variants")
        .forEach((name, value) -> follow(value, () -> switching.variantIn(name, regionOf(value))));
    entriesOf("hysteresis")
        .forEach((name, value) -> follow(value, () -> switching.hysteresis(name, value.number())));
    root.find("dwell").ifPresent(value -> follow(value, () -> switching.dwell(value.number())));
  }

  private static Region regionOf(Value value) {
    if (value.isMap() || value.isList()) {
      throw value.error("write a region as one line of text, like 'x < 100 or 7.5 <= time < 9'");
    }
    return value.parse(Region::parse);
  }

  private void follow(Value place, Supplier<Switching> rule) {
    switching = place.check(rule);
    checked(place, () -> study.switching(switching));
  }

  private void readSearch(Value value) {
    Section keys = value.section("error_budget", "ranges", "settings");
    Value budget = keys.get("error_budget", "0.05");
    RegionSearch search = budget.check(() -> RegionSearch.within(budget.number()));
    if (keys.has("settings")) {
      search = search.settings(keys.get("settings").integer(4, 1000));
    }
    Value ranges = keys.get("ranges", "{x: [0, 100]}");
    for (Map.Entry<String, Value> range : ranges.entries().entrySet()) {
      search = vary(search, range.getKey(), range.getValue());
    }
    RegionSearch whole = search;
    checked(ranges, () -> study.search(whole));
  }

  private static RegionSearch vary(RegionSearch search, String variable, Value range) {
    double[] ends = range.numbers();
    if (ends.length != 2) {
      throw range.error("a range has two numbers; write it like [0, 100]");
    }
    return range.check(() -> search.vary(variable, ends[0], ends[1]));
  }

  private void checked(Value place, Supplier<FidelityStudy> change) {
    place.check(
        () ->
            loader.call(
                () -> {
                  Evaluation.of(change.get()).check();
                  return study;
                }));
  }

  private Map<String, Value> entriesOf(String key) {
    return root.find(key).map(Value::entries).orElse(Map.of());
  }

  public Evaluation evaluation() {
    return Evaluation.of(study);
  }

  public Workload<ReplicateBatch, ReplicateBatch.Reply> workload() {
    return loader.around(evaluation());
  }

  public Map<String, Double> runOnce() {
    return loader.call(evaluation()::runOnce);
  }

  /** What a run would do, in a sentence. */
  public String plan() {
    if (switching.isAllHigh()) {
      return "There is no region, so a run would only profile the model, over %s replicates."
          .formatted(replicates);
    }
    return (root.has("search")
            ? "A run would search the bounds of '%s', and confirm its choice on %s fresh replicates."
            : "A run would compare '%s' with the all-high model over %s replicates.")
        .formatted(switching, replicates);
  }
}
