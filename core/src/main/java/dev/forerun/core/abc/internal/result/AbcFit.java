package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.MeanError;
import dev.forerun.core.internal.problem.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An ABC run in the form that every method returns. */
public final class AbcFit {
  /** Where the regression only checks a posterior, it needs no more particles or statistics. */
  private static final int MOST_CHECKED = 2500;

  private static final int MOST_CHECKED_STATISTICS = 120;

  private final AbcStudy abc;
  private final Generation last;
  private final Draws simulated;
  private final Draws misfits;
  private final Map<Integer, Adjustment> adjustments = new TreeMap<>();

  /** The place among the particles of each of the misfits. */
  private final int[] places;

  private AbcFit(AbcStudy abc, Generation last) {
    this.abc = abc;
    this.last = last;
    simulated = last.draws();
    int stride = abc.settings().adjusts() ? 1 : 1 + (simulated.size() - 1) / MOST_CHECKED;
    places =
        IntStream.range(0, simulated.size())
            .filter(
                i ->
                    i % stride == 0
                        && simulated.weights()[i] > 0
                        && simulated.distances()[i] <= last.target().threshold())
            .toArray();
    Draws kept = simulated.select(places, Vectors.select(simulated.weights(), places));
    misfits =
        new Draws(
            kept.models(),
            kept.values(),
            kept.weights(),
            kept.distances(),
            lessTheData(kept.statistics()));
    addAdjustments();
  }

  /** With the regression adjustment, if the study asks for it. The reason is null until the end. */
  public static Fit of(AbcStudy abc, AbcHistory history, @Nullable StopReason reason) {
    Draws draws = history.hasPosterior() ? history.lastGeneration().draws() : Draws.NONE;
    MeanError error = MeanError.INDEPENDENT;
    AbcFit adjusted =
        history.hasPosterior() && abc.settings().adjusts()
            ? new AbcFit(abc, history.lastGeneration())
            : null;
    if (adjusted != null) {
      draws = adjusted.adjusted();
      error = error.plus(adjusted.errors());
    }
    Draws shown = draws;
    Supplier<List<Finding>> checks =
        () ->
            reason == null || !history.hasPosterior()
                ? List.of()
                : findings(new AbcEnding(abc, history, reason), adjusted, shown);
    return new Fit(
        abc.problem(),
        draws,
        error,
        history.generations(),
        history.totals(),
        reason,
        checks,
        Draws.NONE);
  }

  private static List<Finding> findings(AbcEnding ending, @Nullable AbcFit adjusted, Draws shown) {
    AbcStudy abc = ending.abc();
    List<Finding> findings = new ArrayList<>();
    if (abc.problem().comparison().noise() == null) {
      AbcFit fit = adjusted == null ? new AbcFit(abc, ending.history().lastGeneration()) : adjusted;
      findings.addAll(
          new ThresholdChecks(abc, fit.simulated, shown, ending.further())
              .of(fit.misfits, fit.adjustments));
    }
    findings.addAll(ending.findings());
    return findings;
  }

  /** Each statistic as the distance sees it, less its datum; none where any were not kept. */
  private double[][] lessTheData(double[][] statistics) {
    if (Arrays.stream(statistics).anyMatch(row -> row.length == 0)) {
      return new double[statistics.length][0];
    }
    Scaling scaling = last.target().scaling();
    UnaryOperator<double[]> view = scaling == null ? UnaryOperator.identity() : scaling;
    double[] observed = view.apply(abc.problem().comparison().observed());
    int[] present =
        IntStream.range(0, observed.length).filter(i -> !Double.isNaN(observed[i])).toArray();
    int bins =
        abc.settings().adjusts()
            ? present.length
            : Math.min(present.length, MOST_CHECKED_STATISTICS);
    double[][] gaps = new double[statistics.length][bins];
    for (int i = 0; i < gaps.length; i++) {
      double[] seen = view.apply(statistics[i]);
      for (int k = 0; k < present.length; k++) {
        gaps[i][(int) ((long) k * bins / present.length)] +=
            seen[present[k]] - observed[present[k]];
      }
    }
    return gaps;
  }

  /** For the models that have parameters, and particles enough to fit. */
  private void addAdjustments() {
    for (int model = 0; model < abc.problem().models().size(); model++) {
      Draws own = misfits.given(model);
      if (abc.problem().space(model).size() > 0
          && WeightedSample.ess(own.weights()) >= Adjustment.FEWEST_EFFECTIVE_PARTICLES) {
        adjustments.put(model, new Adjustment(abc.problem().space(model), own));
      }
    }
  }

  private Draws adjusted() {
    double[][] values = simulated.values().clone();
    adjustments.forEach(
        (model, adjustment) -> {
          int[] own = misfits.of(model);
          for (int i = 0; i < own.length && adjustment.isTrusted(); i++) {
            values[places[own[i]]] = adjustment.valuesOf(i);
          }
        });
    return simulated.withValues(values);
  }

  private double[][] errors() {
    double[][] errors = new double[abc.problem().models().size()][];
    for (int model = 0; model < errors.length; model++) {
      ParameterSpace space = abc.problem().space(model);
      Adjustment adjustment = adjustments.get(model);
      errors[model] = new double[space.size()];
      for (int p = 0; p < space.size() && adjustment != null && adjustment.isTrusted(); p++) {
        errors[model][p] = space.prior(p).isDiscrete() ? 0 : adjustment.errors[p];
      }
    }
    return errors;
  }
}
