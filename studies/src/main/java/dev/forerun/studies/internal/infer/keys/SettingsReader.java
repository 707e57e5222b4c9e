package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.javamodel.UserClass;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.abc.Distance;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.SummaryStatistics;
import dev.forerun.core.abc.Transition;
import dev.forerun.core.abc.internal.RequestBuilder;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the keys of an {@code infer} study that say how to compare, sample and stop. */
final class SettingsReader {
  private static final List<String> DISTANCES =
      List.of("l1", "l2", "max", "adaptive", "wasserstein");
  private static final int MOST = Integer.MAX_VALUE;

  private final Section root;
  private final RequestBuilder builder;

  SettingsReader(Section root, RequestBuilder builder) {
    this.root = root;
    this.builder = builder;
  }

  void read() {
    boolean noisy = root.has("noise") || root.has("petab");
    for (String key :
        noisy ? List.of("distance", "statistics", "thresholds") : List.of("temperatures")) {
      if (root.has(key)) {
        throw root.get(key)
            .error(
                noisy
                    ? "has no use under a noise model; remove it"
                        + (root.has("noise") ? ", or remove noise" : "")
                    : "needs a noise model; add noise, or use thresholds");
      }
    }
    apply(root, "distance", this::distance);
    apply(root, "statistics", this::statistics);
    apply(root, "population", this::population);
    apply(root, "thresholds", this::thresholds);
    apply(root, "temperatures", value -> builder.thresholds(value.numbers()));
    apply(root, "transition", value -> builder.transition(transition(value)));
    apply(root, "scheduling", value -> builder.scheduling(value.choice(Scheduling.class)));
    apply(root, "adjust", value -> value.flag() ? builder.adjust() : builder);
    apply(root, "cheap_cost", value -> builder.cheapCost(value.number()));
    apply(root, "timeout", value -> builder.timeout(value.duration()));
    Section stop =
        root.section(
            "stop", "generations", "threshold", "acceptance_rate", "simulations", "wall_time");
    apply(stop, "generations", value -> builder.stopAfterGenerations(value.integer(1, MOST)));
    apply(stop, "threshold", value -> builder.stopAtThreshold(value.number()));
    apply(stop, "acceptance_rate", value -> builder.stopBelowAcceptanceRate(value.number()));
    apply(
        stop,
        "simulations",
        value -> builder.stopAfterSimulations(value.wholeNumber(1, Long.MAX_VALUE)));
    apply(stop, "wall_time", value -> builder.stopAfter(value.duration()));
  }

  private static void apply(Section section, String key, Function<Value, RequestBuilder> setting) {
    section.find(key).ifPresent(value -> value.check(() -> setting.apply(value)));
  }

  /** Whether the distance takes each output as a sample, which also says how to read the data. */
  static boolean comparesSamples(Section root) {
    return root.find("distance")
        .map(value -> value.isMap() ? value.entries().get("kind") : value)
        .filter(kind -> kind.choice(DISTANCES).equals("wasserstein"))
        .isPresent();
  }

  private RequestBuilder distance(Value value) {
    if (!value.isMap()) {
      return namedDistance(value);
    }
    Section section = value.section("kind", "weights", "class", "classpath");
    if (section.has("class") || section.has("classpath")) {
      return builder.distance(instance(value.section("class", "classpath"), Distance.class));
    }
    section
        .find("weights")
        .map(Value::entries)
        .orElse(Map.of())
        .forEach((output, weight) -> weight.check(() -> builder.weight(output, weight.number())));
    return section.find("kind").map(this::namedDistance).orElse(builder);
  }

  private RequestBuilder namedDistance(Value kind) {
    return switch (kind.choice(DISTANCES)) {
      case "l1" -> builder.distance(Distance.L1);
      case "l2" -> builder.distance(Distance.L2);
      case "max" -> builder.distance(Distance.MAX);
      case "adaptive" -> builder.adaptiveDistance();
      default -> builder;
    };
  }

  private RequestBuilder statistics(Value value) {
    if (!value.isMap()) {
      value.choice(List.of("learned"));
      return builder.learnedStatistics();
    }
    Section section = value.section("class", "classpath", "learned");
    builder.statistics(instance(section, SummaryStatistics.class));
    return section.flag("learned", false) ? builder.learnedStatistics() : builder;
  }

  private static <T> T instance(Section section, Class<T> type) {
    return UserClass.read(section, type).newInstance();
  }

  private RequestBuilder population(Value value) {
    if (!value.isMap()) {
      return builder.population(value.integer(2, MOST));
    }
    Section section = value.section("ess", "min", "max");
    int ess = section.get("ess", "500").integer(2, 1_000_000);
    int max = section.integer("max", 10 * ess, 2, MOST);
    return builder.adaptivePopulation(
        ess, section.integer("min", Math.min(ess, max), 2, MOST), max);
  }

  private RequestBuilder thresholds(Value value) {
    if (value.isMap()) {
      Section section = value.section("quantile", "fit_budget");
      builder.quantileThresholds(section.number("quantile", 0.5));
      return section.flag("fit_budget", false) ? builder.fitBudget() : builder;
    }
    if (value.isList() || value.isNumber()) {
      return builder.thresholds(value.numbers());
    }
    if (!value.text().equalsIgnoreCase("median")) {
      throw value.error("write median, {quantile: 0.3} or a list such as [8, 4, 2]");
    }
    return builder.quantileThresholds(0.5);
  }

  private static Transition transition(Value value) {
    if (!value.isMap()) {
      return named(value);
    }
    Section section = value.section("kind", "scale", "defensive");
    Transition transition =
        section
            .find("kind")
            .map(SettingsReader::named)
            .orElse(Transition.normal())
            .withScale(section.positive("scale", 1));
    return section.has("defensive")
        ? transition.withDefensiveShare(section.get("defensive").number())
        : transition;
  }

  private static Transition named(Value kind) {
    return kind.choice(List.of("normal", "local")).equals("local")
        ? Transition.local()
        : Transition.normal();
  }
}
