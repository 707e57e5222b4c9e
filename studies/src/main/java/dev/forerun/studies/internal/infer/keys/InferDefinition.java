package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.abc.Hypothesis;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.Distribution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An {@code infer} study as its file gives it.
 *
 * @param calibrationRuns above 0, the study is a simulation-based calibration and not a fit
 */
public record InferDefinition(
    InferenceRequest request, Observed observed, int calibrationRuns, List<String> warnings) {
  private static final String[] KEYS = {
    "model", "priors", "models", "cheap_model", "cheap_cost", "observed", "distance", "statistics",
    "noise", "population", "thresholds", "temperatures", "transition", "stop", "scheduling",
        "timeout",
    "adjust", "calibration", "method"
  };

  /** What the models print beside their replies goes to {@code modelLog}. */
  public static InferDefinition read(
      StudyFile study, long seed, ModelKinds kinds, Consumer<String> modelLog) {
    Section root = study.root(KEYS);
    Method method = root.choice("method", Method.ABC);
    refuseForeignKeys(study.top(), "", method);
    ModelReader models =
        new ModelReader(root.get("observed", "[1.2, 3.4]"), root.find("noise"), kinds, modelLog);
    List<Section> parts = new ArrayList<>();
    InferenceStudy.Builder builder;
    if (root.oneOf("model", "models").equals("model")) {
      parts.add(root);
      builder =
          InferenceStudy.of(hypothesis(root, root.get("priors", "{k: uniform(0, 1)}"), models));
    } else {
      builder = choice(root, parts, models);
    }
    builder.method(method).seed(seed).observed(models.observed().values());
    Predicate<String> hasPrior =
        name -> parts.stream().allMatch(part -> part.has("priors") && part.get("priors").has(name));
    root.find("noise")
        .ifPresent(noise -> builder.noise(NoiseReader.read(noise, models.observed(), hasPrior)));
    new SettingsReader(root, builder).read();
    int runs =
        root.has("calibration")
            ? root.section("calibration", "runs").integer("runs", 100, 2, 1_000_000)
            : 0;
    InferenceRequest request = InferenceRequest.of(study.top().check(builder::build));
    return new InferDefinition(request, models.observed(), runs, List.copyOf(models.warnings()));
  }

  public Problem problem() {
    return request.problem();
  }

  public AbcStudy abc() {
    return request.abc();
  }

  private static void refuseForeignKeys(Value section, String prefix, Method method) {
    section
        .entries()
        .forEach(
            (key, value) -> {
              Optional<String> refusal = InferenceRequest.refusal(method, prefix + key);
              if (refusal.isPresent()) {
                throw value.error(refusal.get());
              }
              if (prefix.isEmpty() && value.isMap()) {
                refuseForeignKeys(value, key + ".", method);
              }
            });
  }

  private static InferenceStudy.Builder choice(
      Section root, List<Section> parts, ModelReader models) {
    for (String key : List.of("priors", "cheap_model")) {
      if (root.has(key)) {
        throw root.get(key).error("in a model choice each model has its own; move it under models");
      }
    }
    Map<String, Hypothesis> hypotheses = new LinkedHashMap<>();
    root.get("models")
        .entries()
        .forEach(
            (name, value) -> {
              Section part = value.section("model", "priors", "cheap_model", "prior_weight");
              parts.add(part);
              Hypothesis hypothesis = hypothesis(part, part.find("priors").orElse(null), models);
              hypotheses.put(name, hypothesis.priorWeight(part.positive("prior_weight", 1)));
            });
    return root.get("models").check(() -> InferenceStudy.choosing(hypotheses));
  }

  private static Hypothesis hypothesis(
      Section part, @Nullable Value priorsKey, ModelReader models) {
    Map<String, Distribution> priors = new LinkedHashMap<>();
    if (priorsKey != null) {
      priorsKey.entries().forEach((name, prior) -> priors.put(name, prior.distribution()));
    }

    Hypothesis hypothesis = Hypothesis.perWorker(models.read(part.get("model"), priors));
    if (part.has("cheap_model")) {
      hypothesis = hypothesis.screenedPerWorker(models.read(part.get("cheap_model"), priors));
    }
    for (Map.Entry<String, Distribution> prior : priors.entrySet()) {
      hypothesis = hypothesis.prior(prior.getKey(), prior.getValue());
    }
    return hypothesis;
  }
}
