package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.FidelityResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the reasons to doubt a result. */
final class Warnings {
  private static final int FEW_PAIRS = 10;
  private static final double BRIEF_SECONDS = 0.1;
  private static final double LEAST_CPU_SHARE = 0.05;

  private Warnings() {}

  static List<String> about(FidelityResult result, PairedComparison comparison) {
    List<String> warnings = new ArrayList<>();
    Objection.to(result).map(Objection::warning).ifPresent(warnings::add);
    aboutTiming(result, comparison, warnings);
    if (result.switching().isAllHigh()) {
      return List.copyOf(warnings);
    }
    if (comparison.isUnrepeatable()) {
      warnings.add(
          "Two all-high runs with one seed gave different results, so the error includes chance. Take all randomness from random(), and keep no state between runs.");
    }
    if (comparison.neverLeftTarget(0)) {
      warnings.add("The model never left the interest region, so nothing was saved. Narrow it.");
    } else {
      result.measures().forEach(measure -> aboutMeasure(measure, warnings));
    }
    for (int arm = 1; arm < comparison.variants().size(); arm++) {
      String variant = comparison.variants().get(arm);
      comparison
          .failure(arm)
          .ifPresent(why -> warnings.add("The variant '" + variant + "' fails alone: " + why));
    }
    if (result.search().filter(search -> !search.confirmed()).isPresent()) {
      warnings.add(
          "No setting was confirmed to be within the error budget. Use more replicates, search wider ranges, or raise the budget.");
    }
    return List.copyOf(warnings);
  }

  private static void aboutTiming(
      FidelityResult result, PairedComparison comparison, List<String> warnings) {
    if (result.highSeconds() < LEAST_CPU_SHARE * comparison.highWallSeconds()) {
      warnings.add(
          "The runs used the processor for under 5% of their time. If the model waits for another thread or process, time it by the wall clock (clock: wall).");
    } else if (result.highSeconds() * result.replicates() < BRIEF_SECONDS) {
      warnings.add(
          "The all-high runs took under 0.1 s in all, so the timings are rough. Use more replicates.");
    }
  }

  private static void aboutMeasure(FidelityResult.Measure measure, List<String> warnings) {
    long differing =
        Arrays.stream(Paired.differences(measure.high(), measure.switching()))
            .filter(difference -> difference != 0)
            .count();
    if (Double.isInfinite(measure.error().high())) {
      warnings.add(
          "The all-high mean of '%s' cannot be told from 0, so its relative error has no upper bound. Use more replicates, or a measure that stays away from 0."
              .formatted(measure.name()));
    } else if (differing < FEW_PAIRS && !Paired.isYesOrNo(measure.high())) {
      warnings.add(
          "'%s' differs in only %s of %s replicates, too few to trust its interval. Use more replicates."
              .formatted(measure.name(), differing, measure.high().length));
    }
  }
}
