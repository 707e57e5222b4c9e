package dev.forerun.core.internal.neural.outputs;

import dev.forerun.core.internal.linear.Ridge;
import dev.forerun.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The way from a data set to the values whose density is learned, fitted to some simulations. */
public final class OutputEncoding {
  /** More outputs than this, and than the parameters call for, are compressed. */
  public static final int MOST_DIRECT = 24;

  private static final int MOST_SCALING_ROWS = 1000;
  private static final int MOST_SCALING_VALUES = 250_000;
  private static final int MOST_ATOM_ROWS = 20_000;

  private final Redundancy redundancy;
  private final @Nullable Compression compression;
  private final OutputScale[] scales;
  private final Atoms[] atoms;
  private final List<ScaledOutputs> ofRows;

  /**
   * @param inputs each simulation's standardised parameters
   * @param rows each simulation's outputs, oldest first
   * @param newest how many of the last rows are nearest the posterior, and set the scales
   */
  public OutputEncoding(
      double[][] inputs, double[][] rows, int newest, double[] data, List<OutputGroup> groups) {
    int most = Math.max(200, Math.min(MOST_SCALING_ROWS, MOST_SCALING_VALUES / data.length));
    int from = rows.length - Math.min(newest, most);
    Ridge onParameters = curvedRegression(Arrays.copyOfRange(inputs, from, rows.length));
    redundancy = Redundancy.of(rows, data);
    if (compresses(redundancy.kept().length, inputs[0].length, groups)) {
      double[][] scaling = Arrays.copyOfRange(rows, from, rows.length);
      compression =
          new Compression(new OutputFeatures(groups, scaling, onParameters), inputs, rows);
    } else {
      compression = null;
    }
    double[][] reduced =
        compression != null
            ? compression.ofRows()
            : Arrays.stream(rows).map(this::reduce).toArray(double[][]::new);
    double[] reducedData = reduce(data);
    scales = new OutputScale[reducedData.length];
    atoms = new Atoms[reducedData.length];
    for (int j = 0; j < scales.length; j++) {
      double[] all = Vectors.column(reduced, j);
      double[] recent =
          Arrays.copyOfRange(all, Math.max(0, all.length - MOST_ATOM_ROWS), all.length);
      atoms[j] = Atoms.of(recent, reducedData[j]);
      scales[j] =
          new OutputScale(Arrays.copyOfRange(all, from, all.length), atoms[j].step(), onParameters);
    }
    ofRows = Arrays.stream(reduced).map(this::scale).toList();
  }

  public static boolean compresses(int outputs, int parameters, List<OutputGroup> groups) {
    return outputs > Math.max(MOST_DIRECT, 3 * parameters / 2)
        || (outputs > 0 && groups.stream().anyMatch(OutputGroup::sample));
  }

  /** Quadratic where there are rows enough, so that a bent mean is not taken for skewed noise. */
  private static Ridge curvedRegression(double[][] inputs) {
    int size = inputs[0].length;
    boolean curved = (size + 1) * (size + 2) / 2 <= Math.min(30, inputs.length / 5);
    double[][] design = new double[inputs.length][];
    for (int row = 0; row < inputs.length; row++) {
      double[] input = inputs[row];
      DoubleStream.Builder terms = DoubleStream.builder().add(1);
      for (int i = 0; i < size; i++) {
        terms.add(input[i]);
        for (int j = 0; curved && j <= i; j++) {
          terms.add(input[i] * input[j]);
        }
      }
      design[row] = terms.build().toArray();
    }
    return new Ridge(design, 1e-6);
  }

  private double[] reduce(double[] outputs) {
    return compression != null
        ? compression.of(outputs)
        : IntStream.of(redundancy.kept()).mapToDouble(j -> outputs[j]).toArray();
  }

  private ScaledOutputs scale(double[] reduced) {
    ScaledOutputs scaled = new ScaledOutputs(reduced.length);
    for (int j = 0; j < reduced.length; j++) {
      atoms[j].encode(reduced[j], scales[j], scaled, j);
    }
    return scaled;
  }

  /** The rows that it was fitted to. */
  public List<ScaledOutputs> ofRows() {
    return ofRows;
  }

  /** Any other data set. */
  public ScaledOutputs of(double[] outputs) {
    return scale(reduce(outputs));
  }

  public int size() {
    return scales.length;
  }

  public boolean isCompressed() {
    return compression != null;
  }

  /** The outputs in which the data do what no simulation did, though the others fix them. */
  public int[] contradicted() {
    return redundancy.contradicted();
  }
}
