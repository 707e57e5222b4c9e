package dev.forerun.core.internal.neural.outputs;

import dev.forerun.core.internal.linear.Ridge;
import dev.forerun.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A few hundred standardised features of many outputs: the outputs themselves or the means of
 * neighbours, and the shape of each series or sample.
 */
final class OutputFeatures {
  private static final int MOST_BLOCKS = 256;
  private static final int BLOCKS_OF_A_LONG_SERIES = 100;
  private static final int BLOCKS_OF_A_SAMPLE = 12;
  private static final int MOST_SHAPES = 12;

  private final List<OutputGroup> shaped;
  private final List<int[]> blocks = new ArrayList<>();
  private final OutputScale[] outputScales;
  private final OutputScale[] shapeScales;

  /** The rows are those of the regression's design. */
  OutputFeatures(List<OutputGroup> groups, double[][] rows, Ridge onParameters) {
    shaped = groups.stream().filter(OutputGroup::hasShape).limit(MOST_SHAPES).toList();
    int total = groups.stream().filter(g -> !g.sample()).mapToInt(g -> g.places().length).sum();
    int width = total <= MOST_BLOCKS ? 1 : (total - 1) / BLOCKS_OF_A_LONG_SERIES + 1;
    for (OutputGroup group : groups) {
      int length = group.places().length;
      int count = group.sample() ? Math.min(length, BLOCKS_OF_A_SAMPLE) : (length - 1) / width + 1;
      for (int block = 0; block < count; block++) {
        blocks.add(
            Arrays.copyOfRange(
                group.places(), block * length / count, (block + 1) * length / count));
      }
    }
    while (blocks.size() > 2 * MOST_BLOCKS) {
      joinNeighbours();
    }
    outputScales = scalesOf(rows, onParameters);
    shapeScales =
        scalesOf(Arrays.stream(rows).map(this::shapes).toArray(double[][]::new), onParameters);
  }

  private void joinNeighbours() {
    for (int i = 0; i + 1 < blocks.size(); i++) {
      int[] next = blocks.remove(i + 1);
      int[] joined = Arrays.copyOf(blocks.get(i), blocks.get(i).length + next.length);
      System.arraycopy(next, 0, joined, joined.length - next.length, next.length);
      blocks.set(i, joined);
    }
  }

  private static OutputScale[] scalesOf(double[][] rows, Ridge onParameters) {
    OutputScale[] scales = new OutputScale[rows[0].length];
    for (int j = 0; j < scales.length; j++) {
      double[] values = Vectors.column(rows, j);
      scales[j] = new OutputScale(values, Atoms.of(values, values[0]).step(), onParameters);
    }
    return scales;
  }

  private double[] shapes(double[] outputs) {
    DoubleStream.Builder features = DoubleStream.builder();
    for (int i = 0; i < shaped.size(); i++) {
      shaped.get(i).describe(outputs, features);
      if (i > 0) {
        shaped.get(i).describeBeside(shaped.get(i - 1), outputs, features);
      }
    }
    // Squares of huge outputs overflow.
    return features.build().map(x -> Double.isFinite(x) ? x : 0).toArray();
  }

  /** So many features are values or their means; the shapes follow. */
  int blockCount() {
    return blocks.size();
  }

  double[] of(double[] outputs) {
    double[] shapes = shapes(outputs);
    double[] features = new double[blocks.size() + shapes.length];
    for (int b = 0; b < blocks.size(); b++) {
      for (int place : blocks.get(b)) {
        features[b] += outputScales[place].of(outputs[place]) / blocks.get(b).length;
      }
    }
    for (int j = 0; j < shapes.length; j++) {
      features[blocks.size() + j] = shapeScales[j].of(shapes[j]);
    }
    return features;
  }
}
