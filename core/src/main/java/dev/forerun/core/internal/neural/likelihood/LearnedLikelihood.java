package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.neural.network.TrainedNetwork;
import dev.forerun.core.internal.neural.outputs.OutputEncoding;
import dev.forerun.core.internal.neural.outputs.OutputGroup;
import dev.forerun.core.internal.neural.outputs.ScaledOutputs;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of any data set, learned from simulations. Where their parameters came from does
 * not matter to it, so simulations of any round, or of another run, can be pooled.
 */
public final class LearnedLikelihood {
  /** With fewer simulations that succeeded, only the chance of failure is learned. */
  public static final int LEAST_EXAMPLES = 30;

  /** Of more simulations than this the newest are used: training would not get through the rest. */
  private static final int MOST_EXAMPLES = 400_000;

  private static final int STREAM = 101;

  private final TrainingRegion region;
  private final @Nullable SuccessChance success;
  private final @Nullable OutputEncoding encoding;
  private final @Nullable OutputDensity density;
  private final int examples;

  /**
   * @param simulations oldest first
   * @param newest the parameters tried last, finished or not, which say where to be accurate
   */
  public LearnedLikelihood(
      Problem problem,
      List<SimulatedData> simulations,
      List<double[]> newest,
      LearningSettings learning) {
    region =
        new TrainingRegion(problem.space(0), newest, RandomStream.of(learning.seed(), STREAM, 0));
    List<SimulatedData> inside = new ArrayList<>();
    List<double[]> inputs = new ArrayList<>();
    int oldest = Math.max(0, simulations.size() - MOST_EXAMPLES);
    for (SimulatedData simulation : simulations.subList(oldest, simulations.size())) {
      double[] input = region.inputs(simulation.values());
      if (region.remoteness(input) <= 1) {
        inside.add(simulation);
        inputs.add(input);
      }
    }
    int[] good = IntStream.range(0, inside.size()).filter(i -> !inside.get(i).failed()).toArray();
    examples = good.length;
    boolean fails = inside.size() - examples >= SuccessChance.LEAST_FAILURES;
    success =
        fails && inside.size() >= LEAST_EXAMPLES
            ? SuccessChance.learn(inputs, inside, learning)
            : null;
    if (examples < LEAST_EXAMPLES + problem.space(0).size()) {
      encoding = null;
      density = null;
      return;
    }
    double[][] goodInputs = IntStream.of(good).mapToObj(inputs::get).toArray(double[][]::new);
    long recent = IntStream.of(good).filter(i -> i >= inside.size() - newest.size()).count();
    encoding =
        new OutputEncoding(
            goodInputs,
            IntStream.of(good).mapToObj(i -> inside.get(i).data()).toArray(double[][]::new),
            (int) Math.max(LEAST_EXAMPLES + problem.space(0).size(), recent),
            problem.comparison().observed(),
            groupsOf(problem.comparison()));
    density = encoding.size() == 0 ? null : OutputDensity.learn(goodInputs, encoding, learning);
  }

  /** The series and samples among the values that are compared with the data. */
  public static List<OutputGroup> groupsOf(Comparison comparison) {
    if (comparison.hasSummaryStatistics()) {
      return List.of(new OutputGroup(IntStream.range(0, comparison.size()).toArray(), false));
    }
    DataLayout layout = comparison.layout();
    int[] compared = comparison.comparedIndices();
    List<OutputGroup> groups = new ArrayList<>();
    for (DataLayout.Series series : layout.series()) {
      Map<Double, List<Integer>> parts = new LinkedHashMap<>();
      for (int place : series.places()) {
        int index = Arrays.binarySearch(compared, place);
        if (index >= 0) {
          double time = series.sample() ? layout.place(place).time() : 0;
          parts.computeIfAbsent(time, key -> new ArrayList<>()).add(index);
        }
      }
      for (List<Integer> part : parts.values()) {
        groups.add(
            new OutputGroup(
                part.stream().mapToInt(i -> i).toArray(), series.sample() && part.size() > 1));
      }
    }
    return groups;
  }

  /**
   * For a data set, the function from parameters to their log likelihoods: a row for each member of
   * the ensemble, with minus infinity outside the region that was learned. Any thread may call it.
   */
  public Function<List<double[]>, double[][]> byMember(double[] data) {
    return byMember(data, success);
  }

  private Function<List<double[]>, double[][]> byMember(
      double[] data, @Nullable SuccessChance factor) {
    ScaledOutputs scaled = encoding == null ? null : encoding.of(data);
    return values -> {
      List<double[]> inputs = values.stream().map(region::inputs).toList();
      int[] inside =
          IntStream.range(0, inputs.size())
              .filter(i -> region.remoteness(inputs.get(i)) <= 1)
              .toArray();
      List<double[]> asked = IntStream.of(inside).mapToObj(inputs::get).toList();
      double[] chances = factor == null ? new double[inside.length] : factor.logChances(asked);
      double[][] densities =
          density == null || scaled == null
              ? new double[1][inside.length]
              : density.logDensities(asked, scaled);
      double[][] rows = new double[densities.length][inputs.size()];
      for (int member = 0; member < rows.length; member++) {
        Arrays.fill(rows[member], Double.NEGATIVE_INFINITY);
        for (int i = 0; i < inside.length; i++) {
          double sum = chances[i] + densities[member][i];
          rows[member][inside[i]] = Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
        }
      }
      return rows;
    };
  }

  /** As {@link #byMember}, for the ensemble as a whole. */
  public Function<List<double[]>, double[]> of(double[] data) {
    return byMember(data).andThen(LearnedLikelihood::pooled);
  }

  /** As {@link #of}, given that the simulation does not fail. */
  public Function<List<double[]>, double[]> ofSuccesses(double[] data) {
    return byMember(data, null).andThen(LearnedLikelihood::pooled);
  }

  /**
   * The mean of the members' logarithms. The mean of their likelihoods would be that of whichever
   * happens to be highest, and would average no error away.
   */
  public static double[] pooled(double[][] byMember) {
    double[] mean = new double[byMember[0].length];
    for (double[] row : byMember) {
      Arrays.setAll(mean, i -> mean[i] + row[i] / byMember.length);
    }
    return mean;
  }

  /** 0 at the centre of the region that was learned, and 1 at its edge. */
  public double remoteness(double[] values) {
    return region.remoteness(region.inputs(values));
  }

  /** How many simulations the outputs' density rests on; 0 where there were too few to learn it. */
  public int examples() {
    return encoding == null ? 0 : examples;
  }

  /**
   * The error, in posterior standard deviations, that a mean has even where a linear model with
   * normal noise is right: that of its estimated slopes and covariances. All members share it.
   */
  public double leastError() {
    return encoding == null ? 1 : Math.sqrt(1.5 * (encoding.size() + 1) / examples);
  }

  /** How many summaries the outputs were compressed into; -1 where they were not. */
  public int summaries() {
    return encoding != null && encoding.isCompressed() ? encoding.size() : -1;
  }

  /** Whether many values hang together so oddly that a mixture follows them only in part. */
  public boolean isRough() {
    if (encoding == null || encoding.size() <= NetworkChoice.FEW_VALUES) {
      return false;
    }
    return members().stream()
        .map(TrainedNetwork::form)
        .allMatch(form -> form.components() > 1 && !form.separate());
  }

  /** See {@link OutputEncoding#contradicted}. */
  public int[] contradicted() {
    return encoding == null ? new int[0] : encoding.contradicted();
  }

  public List<TrainedNetwork> members() {
    return density == null ? List.of() : density.members();
  }
}
