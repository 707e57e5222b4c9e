package dev.forerun.studies.internal.infer.keys;

import dev.forerun.core.internal.matching.MatchedModels;
import dev.forerun.core.internal.problem.Measurements;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The models and the data as a study's keys give them, before any method's settings.
 *
 * @param matchings each model's matching with the data, by a name for it; empty if none is needed
 * @param laterWarnings what this node's simulations have shown so far
 */
public record StatedProblem(
    List<ModelSpec> models,
    boolean modelChoice,
    Measurements data,
    Map<String, MatchedModels> matchings,
    List<String> warnings,
    Supplier<List<String>> laterWarnings) {
  /** One model that returns the data's layout by itself. */
  public static StatedProblem of(ModelSpec model, Measurements data, List<String> warnings) {
    return new StatedProblem(List.of(model), false, data, Map.of(), warnings, List::of);
  }

  /** Runs simulations. Where they fail since no reply ever met the data, the study is at fault. */
  public void blamingMismatch(Runnable work) {
    try {
      work.run();
    } catch (RunFailedException e) {
      matchings.forEach(
          (name, matching) ->
              matching
                  .mismatch()
                  .ifPresent(
                      cause -> {
                        throw new InputException(
                            matchings.size() > 1 ? name + ": " + cause : cause, e);
                      }));
      throw e;
    }
  }
}
