package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Finding;
import java.util.ArrayList;
import java.util.List;

/** Reasons to doubt a posterior that are ABC's own. */
final class AbcFindings {
  private static final double LEAST_KEPT_WIDTH = 0.3;

  private AbcFindings() {}

  static List<Finding> about(AbcStudy abc, Generation last, Draws shown, StopReason reason) {
    List<Finding> findings = new ArrayList<>();
    if (last.target().temperature() > 1) {
      findings.add(
          Finding.critical(
              "above-temperature-1",
              "the run ended at %s, above 1, so this posterior is wider than the exact one"
                  .formatted(last.target().describe())));
    }
    double[] listed = abc.settings().thresholds();
    boolean cutShort = reason != StopReason.GENERATIONS && last.number() < listed.length;
    if (reason == StopReason.STUCK) {
      findings.add(
          Finding.warning(
              "stuck",
              "generation %s accepted next to nothing%s and was given up; this is the posterior at %s"
                  .formatted(
                      last.number() + 1,
                      abc.problem().isMultifidelity() ? " that the costly model confirmed" : "",
                      last.target().describe())));
    } else if (reason == StopReason.DISTANCE_FLOOR) {
      findings.add(
          Finding.warning(
              "distance-floor",
              "no simulation came closer than %s, so the threshold could not fall further"
                  .formatted(Numbers.plain(last.target().threshold()))));
    } else if (cutShort && reason != StopReason.THRESHOLD) {
      findings.add(
          Finding.warning(
              "cut-short",
              "the run stopped (%s) at %s, before the last listed one, %s"
                  .formatted(
                      reason, last.target().describe(), Numbers.plain(listed[listed.length - 1]))));
    }
    for (int model = 0;
        abc.settings().adjusts() && model < abc.problem().models().size();
        model++) {
      for (int i = 0; i < abc.problem().space(model).size(); i++) {
        double kept = shown.sampleOf(model, i).sd() / last.draws().sampleOf(model, i).sd();
        if (kept < LEAST_KEPT_WIDTH) {
          findings.add(
              Finding.warning(
                  "over-adjusted",
                  "the regression adjustment narrowed %s to %s of its width. That is overconfident unless the model simulates all the noise in the data; compare with adjust: false"
                      .formatted(
                          abc.problem().space(model).names().get(i), Numbers.percent(kept))));
        }
      }
    }
    return findings;
  }
}
