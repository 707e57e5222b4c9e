package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.problem.Rescaling;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;

/** A problem, and how ABC-SMC is to answer it. */
public record AbcStudy(Problem problem, AbcSettings settings, StopRules stop) {
  private static final int MAX_REGRESSORS = 500;

  private static final int FEWEST_SHOWN = 100;
  private static final long SHOWN_VALUES = 1_000_000;

  /** The most numbers that a population's statistics may take up: 160 MB. */
  private static final long MAX_KEPT_VALUES = 20_000_000;

  public static AbcStudy of(InferenceStudy study) {
    return InferenceRequest.of(study).abc();
  }

  public AbcStudy {
    Comparison comparison = problem.comparison();
    List<ModelSpec> models = problem.models();
    if (comparison.rescaling() == Rescaling.REGRESSION && comparison.size() > MAX_REGRESSORS) {
      throw new InputException(
          "statistics can be learned from at most "
              + MAX_REGRESSORS
              + " outputs; summarise them first");
    }
    if (comparison.isAdaptive() && !fitsInMemory(settings, comparison)) {
      throw new InputException(
          "an adaptive distance keeps each particle's outputs, and population times outputs is"
              + " limited to "
              + MAX_KEPT_VALUES
              + "; use summary statistics or a smaller population");
    }
    if (settings.adjusts()) {
      checkAdjustment(models, comparison, settings);
    }
    boolean hasQuantiles = settings.thresholds().length == 0 && comparison.noise() == null;
    if (settings.fitsBudget() && (!hasQuantiles || stop.simulations() == Long.MAX_VALUE)) {
      throw new InputException(
          "fitting the budget needs quantile thresholds and a limit on simulations; set stop.simulations");
    }
    if (comparison.noise() != null) {
      checkNoise(models, settings, stop);
    }
  }

  private static void checkAdjustment(
      List<ModelSpec> models, Comparison comparison, AbcSettings settings) {
    if (comparison.noise() != null
        || models.stream().anyMatch(model -> model.cheapFactory() != null)) {
      throw new InputException(
          "the regression adjustment cannot go with noise or a cheap model; remove one");
    }
    if (comparison.size() > MAX_REGRESSORS || !fitsInMemory(settings, comparison)) {
      throw new InputException(
          "the regression adjustment takes at most %s outputs, and %s over the whole population; use summary statistics"
              .formatted(MAX_REGRESSORS, MAX_KEPT_VALUES));
    }
  }

  private static void checkNoise(List<ModelSpec> models, AbcSettings settings, StopRules stop) {
    if (models.stream().anyMatch(model -> model.cheapFactory() != null)) {
      throw new InputException("a cheap model screens by a threshold, so it cannot go with noise");
    }
    if (Arrays.stream(settings.thresholds()).anyMatch(t -> t < 1 || Double.isInfinite(t))) {
      throw new InputException("temperatures must be finite and at least 1; end the list with 1");
    }
    if (stop.threshold() >= 0) {
      throw new InputException("a noise model has no threshold to stop at; remove that rule");
    }
  }

  private static boolean fitsInMemory(AbcSettings settings, Comparison comparison) {
    return (long) settings.population().max() * comparison.size() <= MAX_KEPT_VALUES;
  }

  public Scheduling scheduling() {
    return settings.scheduling();
  }

  /** The settings, among those that a resumed run may change, that an open generation rests on. */
  public String targetSettings() {
    return "%s %s %s %s %s %s %s %s"
        .formatted(
            Arrays.toString(settings.thresholds()),
            settings.quantile(),
            settings.fitsBudget() ? stop.simulations() : 0,
            settings.population().effectiveSize(),
            settings.population().min(),
            settings.population().max(),
            stop.threshold(),
            problem.comparison().noise() == null ? 0 : stop.generations());
  }

  /**
   * Whether any particles carry what they simulated, for adaptive parts and the plot of the fit.
   */
  public boolean keepsStatistics() {
    return usesEveryStatistic()
        || (long) FEWEST_SHOWN * problem.comparison().size() <= MAX_KEPT_VALUES;
  }

  /**
   * Whether this ticket's particle does. Where they are only shown, a share that is drawn by lot is
   * enough, and the outputs of all would fill the store.
   */
  public boolean keepsStatistics(long ticket) {
    long wanted = Math.max(FEWEST_SHOWN, SHOWN_VALUES / problem.comparison().size());
    int population = settings.population().min();
    return usesEveryStatistic()
        || (keepsStatistics()
            && (wanted >= population || RandomStream.of(ticket).nextInt(population) < wanted));
  }

  private boolean usesEveryStatistic() {
    return settings.adjusts() || problem.comparison().isAdaptive();
  }

  /** Whether what a generation accepts is known only once the generation before has closed. */
  public boolean needsCalibration() {
    return settings.thresholds().length == 0
        || problem.comparison().isAdaptive()
        || problem.comparison().noise() != null;
  }

  public boolean hasAdaptiveTargets() {
    return needsCalibration() || settings.population().isAdaptive();
  }

  /** The generation after which the run ends at the latest. */
  public int lastGeneration() {
    int listed = settings.thresholds().length;
    return listed == 0 ? stop.generations() : Math.min(listed, stop.generations());
  }

  /** The same study of other data. */
  public AbcStudy withData(long seed, double[] observed) {
    return new AbcStudy(problem.withData(seed, observed), settings, stop);
  }

  /** A stored run goes on with the kernels that it began with. */
  public AbcStudy with(KernelScale scale) {
    return new AbcStudy(problem, settings.with(scale), stop);
  }

  public AbcStudy endingAfter(int generations) {
    return new AbcStudy(
        problem.withoutTimeout(),
        settings.withoutBudget(),
        StopRules.afterGenerations(generations));
  }
}
