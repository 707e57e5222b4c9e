package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.petab.PetabProblem;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.problem.Constraint;
import dev.forerun.core.internal.problem.Measurements;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.model.Distribution;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The key {@code petab}, which stands for a study's model, priors, data and noise together. */
final class PetabKey {
  private static final List<String> REPLACED =
      List.of(
          "model",
          "models",
          "cheap_model",
          "priors",
          "posterior",
          "observed",
          "conditions",
          "times",
          "noise",
          "distance",
          "statistics");

  private PetabKey() {}

  static Optional<PetabProblem> read(Section root) {
    Optional<Value> key = root.find("petab");
    for (String other : key.isPresent() ? REPLACED : List.<String>of()) {
      if (root.has(other)) {
        throw root.get(other)
            .error(
                "cannot stand beside 'petab', whose tables state the whole problem; change those");
      }
    }
    return key.map(PetabProblem::read);
  }

  static StatedProblem state(PetabProblem petab, Section root) {
    Map<String, Distribution> priors = petab.priors();
    List<String> names = List.copyOf(priors.keySet());
    if (names.isEmpty()) {
      throw root.get("petab").error("there is nothing to infer; set estimate to 1 for a parameter");
    }
    List<Constraint> constraints =
        root.find("constraints").map(Value::oneOrMore).orElse(List.of()).stream()
            .map(one -> one.parse(text -> Constraint.parse(text, names, Map.of())))
            .toList();
    ParameterSpace space =
        root.find("constraints")
            .orElse(root.get("petab"))
            .check(() -> new ParameterSpace(priors, constraints));
    return StatedProblem.of(
        new ModelSpec("model", petab.factory(), null, space, 1),
        new Measurements(petab.layout(), petab.observed(), petab.likelihood()),
        petab.warnings());
  }
}
