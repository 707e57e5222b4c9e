package dev.forerun.core.internal.problem;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.Distance;
import dev.forerun.core.abc.SummaryStatistics;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a model's outputs into statistics, and those into a distance from the observed data. */
public final class Comparison {
  private final DataLayout layout;
  private final double[] observedOutputs;
  private final @Nullable SummaryStatistics statistics;
  private final Distance distance;
  private final @Nullable Likelihood noise;
  private final Rescaling rescaling;
  private final int statisticCount;
  private final int[] compared;
  private final double[] observed;

  /** Data under a noise model. */
  public Comparison(DataLayout layout, double[] observedOutputs, Likelihood noise) {
    this(layout, observedOutputs, null, Norm.L2, noise, Rescaling.NONE);
  }

  public Comparison(
      DataLayout layout,
      double[] observedOutputs,
      @Nullable SummaryStatistics statistics,
      Distance distance,
      @Nullable Likelihood noise,
      Rescaling rescaling) {
    this.layout = layout;
    this.observedOutputs = observedOutputs;
    this.statistics = statistics;
    this.distance = distance;
    this.noise = noise;
    this.rescaling = rescaling;
    double[] all = statistics == null ? observedOutputs : statistics.of(observedOutputs.clone());
    statisticCount = all.length;
    // A user's distance may go by position, so it sees the gaps.
    boolean keepsGaps = !(distance instanceof Norm) && !isAdaptive();
    compared =
        IntStream.range(0, all.length).filter(i -> keepsGaps || !Double.isNaN(all[i])).toArray();
    observed = select(all);
    check();
  }

  private void check() {
    if (Arrays.stream(observed).allMatch(Double::isNaN)) {
      throw new InputException("there is nothing to compare with; give observed values");
    }
    if (Arrays.stream(observed).anyMatch(Double::isInfinite)) {
      throw new InputException("an observed value is infinite; correct it, or mark it as missing");
    }
    if (noise != null && (statistics != null || isAdaptive() || !(distance instanceof Norm))) {
      throw new InputException(
          "a noise model takes the place of the distance and of summary statistics; keep only one");
    }
  }

  Comparison with(double[] otherOutputs) {
    return new Comparison(layout, otherOutputs, statistics, distance, noise, rescaling);
  }

  public DataLayout layout() {
    return layout;
  }

  /** One value for each place of the layout; NaN where it is missing, or to be forecast. */
  public double[] observedOutputs() {
    return observedOutputs;
  }

  /** The observed statistics that are compared. */
  public double[] observed() {
    return observed;
  }

  /** For each compared statistic, its place among the outputs or the summary statistics. */
  public int[] comparedIndices() {
    return compared;
  }

  public boolean hasSummaryStatistics() {
    return statistics != null;
  }

  public int size() {
    return compared.length;
  }

  public @Nullable Likelihood noise() {
    return noise;
  }

  public Rescaling rescaling() {
    return rescaling;
  }

  public boolean isAdaptive() {
    return rescaling != Rescaling.NONE;
  }

  private int extraOutputs() {
    return noise == null ? 0 : noise.extraOutputs();
  }

  /** Refuses outputs that make a simulation a failure. */
  public void checkOutputs(double @Nullable [] outputs) {
    if (outputs == null || outputs.length != observedOutputs.length + extraOutputs()) {
      throw new RunFailedException(
          "the model returned "
              + (outputs == null ? "no" : outputs.length)
              + " outputs, but there are "
              + observedOutputs.length
              + " observed values");
    }
    for (int i = 0; i < observedOutputs.length; i++) {
      if (!Double.isFinite(outputs[i]) && !Double.isNaN(observedOutputs[i])) {
        throw new RunFailedException("the model's output " + (i + 1) + " is " + outputs[i]);
      }
    }
  }

  /** The statistics to compare, which may be the very array that was passed. */
  public double[] summarise(double[] outputs) {
    checkOutputs(outputs);
    if (statistics == null) {
      return select(outputs);
    }
    double[] all = statistics.of(outputs);
    if (all.length != statisticCount) {
      throw new RunFailedException(
          "there are "
              + all.length
              + " summary statistics, but "
              + statisticCount
              + " of the data");
    }
    double[] chosen = select(all);
    for (int i = 0; i < chosen.length; i++) {
      if (!Double.isFinite(chosen[i]) && !Double.isNaN(observed[i])) {
        throw new RunFailedException("summary statistic " + (compared[i] + 1) + " is " + chosen[i]);
      }
    }
    return chosen;
  }

  /** The distance of a simulation's statistics from the data's. */
  public double distance(double[] simulated, @Nullable UnaryOperator<double[]> scaling) {
    double value;
    if (scaling != null) {
      value = distance.between(scaling.apply(simulated), scaling.apply(observed));
    } else if (distance instanceof Norm) {
      value = distance.between(simulated, observed);
    } else {
      // A user's distance may sort or scale in place.
      value = distance.between(simulated.clone(), observed.clone());
    }
    if (!(value >= 0)) {
      throw new RunFailedException("the distance is " + value + ", but must be 0 or more");
    }
    return value;
  }

  /** The outputs as they would be measured. */
  public double[] measure(double[] outputs, Parameters parameters, RandomStream random) {
    double[] measured = Arrays.copyOf(outputs, observedOutputs.length);
    for (int i = 0; noise != null && i < measured.length; i++) {
      if (Double.isFinite(outputs[i])) {
        measured[i] = noise.sample(i, outputs, parameters, random);
      }
    }
    return measured;
  }

  /** Under a noise model, for checked outputs. It may be negative infinity. */
  public double logLikelihood(double[] outputs, Parameters parameters) {
    Likelihood likelihood = requireNonNull(noise);
    double total = 0;
    for (int i = 0; i < compared.length; i++) {
      total += likelihood.logDensity(compared[i], observed[i], outputs, parameters);
    }
    if (!(total < Double.POSITIVE_INFINITY)) {
      throw new RunFailedException("the log likelihood is " + total);
    }
    return total;
  }

  private double[] select(double[] all) {
    if (compared.length == all.length) {
      return all;
    }
    double[] chosen = new double[compared.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = all[compared[i]];
    }
    return chosen;
  }
}
