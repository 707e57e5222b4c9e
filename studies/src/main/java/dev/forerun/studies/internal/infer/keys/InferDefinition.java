package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.petab.PetabProblem;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.abc.internal.RequestBuilder;
import dev.forerun.core.internal.problem.Problem;
import java.util.List;
import java.util.Optional;

/**
 * An {@code infer} study as its file gives it.
 *
 * @param calibrationRuns above 0, the study is a simulation-based calibration and not a fit
 */
public record InferDefinition(
    InferenceRequest request,
    StatedProblem stated,
    int calibrationRuns,
    Optional<PetabProblem> petab) {
  private static final String[] KEYS = {
    "model", "priors", "posterior", "constraints", "models", "cheap_model", "cheap_cost",
    "observed", "conditions", "times", "distance", "statistics", "noise", "population",
    "thresholds", "temperatures", "transition", "stop", "scheduling", "timeout", "adjust",
    "calibration", "method", "reuse", "petab"
  };

  public static InferDefinition read(
      StudyFile study, long seed, ModelKinds kinds, ModelMessages messages) {
    Section root = study.root(KEYS);
    Method method = methodOf(study);
    refuseForeignKeys(root, study.top(), "", method);
    RequestBuilder builder = new RequestBuilder().method(method).seed(seed);
    new SettingsReader(root, builder).read();
    Optional<PetabProblem> petab = PetabKey.read(root);
    StatedProblem stated = state(root, petab, new ProblemReader(root, kinds, messages, false));
    int runs =
        root.has("calibration")
            ? root.section("calibration", "runs").integer("runs", 100, 2, 1_000_000)
            : 0;
    InferenceRequest request =
        study
            .top()
            .check(() -> builder.build(stated.models(), stated.modelChoice(), stated.data()));
    return new InferDefinition(request, stated, runs, petab);
  }

  /** The models at every place to be forecast, which need have no data. */
  public static StatedProblem forForecast(
      StudyFile study, ModelKinds kinds, ModelMessages messages) {
    Section root = study.root(KEYS);
    return state(root, PetabKey.read(root), new ProblemReader(root, kinds, messages, true));
  }

  /** A PEtab problem always has a likelihood, so it is tempered unless the study says otherwise. */
  public static Method methodOf(StudyFile study) {
    Value given = study.top().entries().get("method");
    Method usual = study.top().has("petab") ? Method.TEMPERING : Method.ABC;
    return given == null ? usual : given.choice(Method.class);
  }

  private static StatedProblem state(
      Section root, Optional<PetabProblem> petab, ProblemReader byHand) {
    return petab.map(problem -> PetabKey.state(problem, root)).orElseGet(byHand::read);
  }

  public List<String> warnings() {
    return stated.warnings();
  }

  public Problem problem() {
    return request.problem();
  }

  public AbcStudy abc() {
    return request.abc();
  }

  private static void refuseForeignKeys(Section root, Value section, String prefix, Method method) {
    section
        .entries()
        .forEach(
            (key, value) -> {
              Optional<String> refusal = InferenceRequest.refusal(method, prefix + key);
              // To any method, this distance says that the outputs are samples.
              boolean saysSamples = key.equals("distance") && SettingsReader.comparesSamples(root);
              if (refusal.isPresent() && !saysSamples) {
                throw value.error(refusal.get());
              }
              if (prefix.isEmpty() && value.isMap()) {
                refuseForeignKeys(root, value, key + ".", method);
              }
            });
  }
}
