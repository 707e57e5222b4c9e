package dev.forerun.core.fidelity.internal;

import static dev.forerun.core.internal.Numbers.brief;
import static dev.forerun.core.internal.Numbers.percent;

import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityResult.Search;
import dev.forerun.core.fidelity.FidelityResult.Setting;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Why a simpler model would serve as well as switching. A study says this before all else.
 *
 * @param verdict one short sentence
 * @param grounds the figures behind it, and what to do
 */
public record Objection(String verdict, String grounds) {
  /** Empty if switching pays, or if the study only profiled. */
  public static Optional<Objection> to(FidelityResult result) {
    if (result.switching().isAllHigh()) {
      return Optional.empty();
    }
    return to(
        new Setting("switching", result.speedup(), result.outputError()),
        result.variantsAlone(),
        result.search().map(Search::errorBudget).orElse(0.0));
  }

  /** Without a search, the budget is 0. */
  static Optional<Objection> to(Setting switching, List<Setting> alone, double budget) {
    Estimate speedup = switching.speedup();
    if (speedup.high() < 1) {
      return Optional.of(
          new Objection(
              "Switching does not pay: it is slower than the all-high model.",
              "Its speed-up is %s. Run the all-high model, or look in the profile for a costlier target."
                  .formatted(brief(speedup.value()))));
    }
    List<Setting> rivals =
        alone.stream()
            .filter(each -> each.speedup().low() > 1 && each.speedup().high() >= speedup.value())
            .sorted(Comparator.comparingDouble(each -> -each.speedup().value()))
            .toList();
    Estimate error = switching.error();
    return rivals.stream()
        .filter(each -> each.error().value() <= error.value() || each.error().high() <= budget)
        .findFirst()
        .map(rival -> beaten(switching, rival))
        .or(() -> speedup.low() > 1 ? Optional.empty() : Optional.of(noFaster(speedup)))
        .or(
            () ->
                rivals.stream()
                    .filter(each -> Double.isFinite(error.high()))
                    .filter(each -> each.error().value() <= error.high())
                    .findFirst()
                    .map(rival -> matched(switching, rival)));
  }

  private static Objection beaten(Setting switching, Setting rival) {
    boolean asAccurate = rival.error().value() <= switching.error().value();
    return new Objection(
        "Switching does not pay: %s is at least as fast, and %s."
            .formatted(rival.description(), asAccurate ? "as accurate" : "within the error budget"),
        sideBySide(switching, rival) + " Run that variant alone.");
  }

  private static Objection noFaster(Estimate speedup) {
    return new Objection(
        "Switching is not shown to pay: it is not measurably faster than the all-high model.",
        "Its speed-up is %s, with an interval that includes 1. Narrow the region, or use more replicates."
            .formatted(brief(speedup.value())));
  }

  private static Objection matched(Setting switching, Setting rival) {
    return new Objection(
        "Switching is not shown to pay: %s is at least as fast, and not measurably less accurate."
            .formatted(rival.description()),
        sideBySide(switching, rival) + " Run that variant alone, or use more replicates.");
  }

  private static String sideBySide(Setting switching, Setting rival) {
    return "It has a speed-up of %s and an error of %s, against %s and %s for switching."
        .formatted(
            brief(rival.speedup().value()),
            percent(rival.error().value()),
            brief(switching.speedup().value()),
            percent(switching.error().value()));
  }

  String warning() {
    return verdict + " " + grounds;
  }
}
