package dev.forerun.core.abc;

import dev.forerun.core.model.Parameters;

/** What an inference under {@link Method#TEMPERING} returns: cast its result to this. */
public interface TemperingResult extends InferenceResult {
  /**
   * The log of the data's density under the prior, averaged over the models of a choice. NaN where
   * the run ended before temperature 1.
   */
  double logEvidence();

  /** One standard error. */
  double logEvidenceError();

  /** The highest that any simulation reached. */
  double bestLogLikelihood();

  Parameters bestParameters();

  /** The name of the model that the best parameters belong to. */
  String bestModel();
}
