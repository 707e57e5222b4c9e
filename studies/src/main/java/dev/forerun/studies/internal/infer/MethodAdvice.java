package dev.forerun.studies.internal.infer;

import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.problem.Problem;

/** The method that suits a study, by the table of docs/choose-a-method.md. */
record MethodAdvice(Method method, String reason) {
  /** Beyond this many parameters, ABC's error falls too slowly with its budget. */
  private static final int FEW_PARAMETERS = 3;

  /** What ABC needs for a few parameters, and tempering for many. */
  private static final long AMPLE = 100_000;

  /** What tempering needs for each parameter, roughly. */
  private static final long TEMPERING_A_PARAMETER = 5000;

  static MethodAdvice of(InferenceRequest request) {
    Problem problem = request.problem();
    int parameters = problem.mostParameters();
    long budget = request.stop().simulations();
    boolean learnable = !problem.modelChoice() && parameters <= NeuralStudy.MOST_PARAMETERS;
    if (problem.isMultifidelity()) {
      return new MethodAdvice(Method.ABC, "it alone can use a cheap model");
    }
    if (problem.comparison().noise() != null) {
      return learnable && budget < TEMPERING_A_PARAMETER * parameters
          ? new MethodAdvice(Method.NEURAL, "the budget is too small for tempering")
          : new MethodAdvice(
              Method.TEMPERING,
              "noise gives a likelihood, so the answer is exact; if the model is itself random, try neural");
    }
    if (!learnable) {
      return new MethodAdvice(
          Method.ABC,
          problem.modelChoice()
              ? "it alone compares models that have no likelihood"
              : "there is no likelihood, and there are too many parameters for neural");
    }
    if (parameters > FEW_PARAMETERS) {
      return new MethodAdvice(
          Method.NEURAL, "ABC needs very many simulations for " + parameters + " parameters");
    }
    if (budget < AMPLE) {
      return new MethodAdvice(Method.NEURAL, "it gets the most from a small budget");
    }
    return request.method() == Method.NEURAL
        ? new MethodAdvice(
            Method.NEURAL, "there is no likelihood; with so few parameters, abc can check it")
        : new MethodAdvice(
            Method.ABC,
            "there are few parameters; if 100,000 simulations would take too long, use neural");
  }

  String words(Method chosen) {
    return method == chosen
        ? "Method %s suits this study: %s.".formatted(method, reason)
        : "Method %s may suit this study better than %s: %s.".formatted(method, chosen, reason);
  }
}
