package dev.forerun.studies.internal.infer;

import dev.forerun.adapters.internal.petab.PetabProblem;
import dev.forerun.adapters.internal.petab.PetabProblem.Evaluation;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.kind.Terminal;
import java.util.Locale;

/** What {@code check} says of a PEtab problem: how well it fits at its nominal values. */
final class NominalFit {
  /** An error of the log likelihood that changes a posterior density by a tenth. */
  private static final double NOTICEABLE = 0.1;

  private NominalFit() {}

  /** False, with a warning, where the model fails at those values. */
  static boolean check(PetabProblem petab, Terminal terminal, Summary facts) {
    if (!petab.withoutNominal().isEmpty()) {
      terminal.warn(
          "the median of the prior stands in for the missing nominalValue of "
              + String.join(", ", petab.withoutNominal()));
    }
    Evaluation accurate;
    try {
      accurate = petab.evaluateAccurately(petab.nominal());
    } catch (RunFailedException e) {
      terminal.warn("the model fails at the nominal values: " + e.getMessage());
      facts.put("log_likelihood", null).put("chi2", null).put("simulated", null);
      return false;
    }
    facts
        .put("log_likelihood", accurate.logLikelihood())
        .put("chi2", accurate.chiSquare())
        .put("simulated", accurate.simulated());
    terminal
        .out()
        .printf(
            Locale.ROOT,
            "At the nominal values the log likelihood is %.4f, and chi-square is %.4f for %d measurements.%n",
            accurate.logLikelihood(),
            accurate.chiSquare(),
            accurate.simulated().length);
    try {
      double error = petab.evaluate(petab.nominal()).logLikelihood() - accurate.logLikelihood();
      if (Math.abs(error) > NOTICEABLE) {
        terminal.warn(
            "at the tolerances of a run that log likelihood is off by %s; lower petab.relative_tolerance or petab.absolute_tolerance"
                .formatted(Numbers.plain(Math.abs(error))));
      }
    } catch (RunFailedException e) {
      terminal.warn(
          "a run would fail at the nominal values, unless petab.max_steps is raised: "
              + e.getMessage());
    }
    return true;
  }
}
