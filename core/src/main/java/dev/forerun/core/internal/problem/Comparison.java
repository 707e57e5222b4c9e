package dev.forerun.core.internal.problem;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a model's outputs into statistics, and those into a distance from the observed data. */
public final class Comparison {
  private final DataLayout layout;
  private final double[] observedOutputs;
  private final @Nullable UnaryOperator<double[]> statistics;
  private final ToDoubleBiFunction<double[], double[]> distance;
  private final @Nullable Likelihood noise;
  private final Rescaling rescaling;
  private final Map<String, Double> outputWeights;
  private final int statisticCount;
  private final int[] compared;
  private final double[] observed;

  /** What each compared difference is multiplied by; empty where all are 1. */
  private final double[] weights;

  /** Data under their noise model if they have one, and otherwise compared as they are. */
  public Comparison(Measurements data) {
    this(data, null, Norm.L2, Rescaling.NONE, Map.of());
  }

  /**
   * Where the layout has samples, the distance is the sum of their Wasserstein distances.
   *
   * @param outputWeights by output name; the others have 1
   */
  public Comparison(
      Measurements data,
      @Nullable UnaryOperator<double[]> statistics,
      ToDoubleBiFunction<double[], double[]> distance,
      Rescaling rescaling,
      Map<String, Double> outputWeights) {
    layout = data.layout();
    observedOutputs = data.values();
    noise = data.noise();
    this.statistics = statistics;
    this.distance = layout.hasSamples() ? Norm.L1 : distance;
    this.rescaling = rescaling;
    this.outputWeights = new TreeMap<>(outputWeights);
    double[] all = statistics == null ? observedOutputs : statistics.apply(observedOutputs.clone());
    statisticCount = all.length;
    // A user's distance may go by position, so it sees the gaps.
    boolean keepsGaps = !(this.distance instanceof Norm) && !isAdaptive();
    compared =
        IntStream.range(0, all.length).filter(i -> keepsGaps || !Double.isNaN(all[i])).toArray();
    observed = select(all);
    check();
    weights = outputWeights.isEmpty() && !layout.hasSamples() ? new double[0] : weights();
  }

  private void check() {
    if (layout.hasSamples() && (statistics != null || isAdaptive() || noise != null)) {
      throw new InputException(
          "the Wasserstein distance compares whole samples, so it cannot go with statistics, an adaptive distance or noise; keep one");
    }
    if (Arrays.stream(observed).anyMatch(Double::isInfinite)) {
      throw new InputException("an observed value is infinite; correct it, or mark it as missing");
    }
    if (noise != null && (statistics != null || isAdaptive() || !(distance instanceof Norm))) {
      throw new InputException(
          "a noise model takes the place of the distance and of summary statistics; keep only one");
    }
  }

  private double[] weights() {
    if (statistics != null
        || rescaling == Rescaling.REGRESSION
        || noise != null
        || !(distance instanceof Norm)) {
      throw new InputException(
          "weights go by output, so they cannot go with statistics, noise or a distance of your own; keep one");
    }
    Map<String, Double> byOutput = layout.byOutput(outputWeights, "a weight");
    double[] all = layout.hasSamples() ? SampleDistance.shares(layout) : new double[0];
    return Arrays.stream(compared)
        .mapToDouble(
            i ->
                byOutput.getOrDefault(layout.place(i).output(), 1.0)
                    * (all.length > 0 ? all[i] : 1))
        .toArray();
  }

  Comparison with(double[] otherOutputs) {
    return new Comparison(
        new Measurements(layout, otherOutputs, noise),
        statistics,
        distance,
        rescaling,
        outputWeights);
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
    if (outputs == null
        || (outputs.length != observedOutputs.length + extraOutputs() && !layout.hasSamples())) {
      throw new RunFailedException(
          "the model returned "
              + (outputs == null ? "no" : outputs.length)
              + " outputs, but there are "
              + observedOutputs.length
              + " observed values");
    }
    for (int i = 0; i < observedOutputs.length; i++) {
      if (!Double.isFinite(outputs[i]) && !Double.isNaN(observedOutputs[i])) {
        boolean isNamed = !layout.place(i).output().equals(DataLayout.UNNAMED);
        throw new RunFailedException(
            "the model's output " + (isNamed ? layout.label(i) : i + 1) + " is " + outputs[i]);
      }
    }
  }

  /** The statistics to compare, which may be the very array that was passed. */
  public double[] summarise(double[] outputs) {
    checkOutputs(outputs);
    if (statistics == null) {
      boolean hasWholeSamples = layout.hasSamples() && outputs.length > layout.size();
      return select(
          hasWholeSamples ? SampleDistance.reduce(outputs, observedOutputs, layout) : outputs);
    }
    double[] all = statistics.apply(outputs);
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
      value =
          distance.applyAsDouble(
              weighted(scaling.apply(simulated)), weighted(scaling.apply(observed)));
    } else if (distance instanceof Norm) {
      value = distance.applyAsDouble(weighted(simulated), weighted(observed));
    } else {
      // A user's distance may sort or scale in place.
      value = distance.applyAsDouble(simulated.clone(), observed.clone());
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

  private double[] weighted(double[] values) {
    if (weights.length == 0) {
      return values;
    }
    double[] products = new double[values.length];
    Arrays.setAll(products, i -> weights[i] * values[i]);
    return products;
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
