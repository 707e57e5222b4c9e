package dev.forerun.benchmarks.neural;

import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How often a classifier tells draws from reference draws, by the protocol of Lueckmann et al.
 * (2021): both standardised by the reference, two layers of ten times the dimension, five folds.
 * 0.5 is ideal. Copies of one draw share a fold, so that remembering a draw earns nothing.
 */
public final class TwoSampleScore {
  private static final int FOLDS = 5;
  private static final int MOST_EPOCHS = 10_000;

  private final List<float[]> points = new ArrayList<>();
  private final List<Integer> folds = new ArrayList<>();

  TwoSampleScore(double[][] reference, double[][] draws) {
    int size = reference[0].length;
    double[] means = new double[size];
    double[] sds = new double[size];
    for (int i = 0; i < size; i++) {
      int at = i;
      WeightedSample sample =
          WeightedSample.unweighted(Arrays.stream(reference).mapToDouble(row -> row[at]).toArray());
      means[i] = sample.mean();
      sds[i] = sample.sd();
    }
    RandomStream random = RandomStream.of(1);
    Map<String, Integer> foldOf = new HashMap<>();
    for (int row = 0; row < reference.length + draws.length; row++) {
      double[] values = row < reference.length ? reference[row] : draws[row - reference.length];
      float[] point = new float[size + 1];
      for (int i = 0; i < size; i++) {
        point[i] = (float) ((values[i] - means[i]) / sds[i]);
      }
      point[size] = row < reference.length ? 0 : 1;
      points.add(point);
      folds.add(foldOf.computeIfAbsent(Arrays.toString(values), key -> random.nextInt(FOLDS)));
    }
  }

  public static double of(double[][] reference, double[][] draws) {
    TwoSampleScore score = new TwoSampleScore(reference, draws);
    return IntStream.range(0, FOLDS).map(fold -> score.hits(fold, MOST_EPOCHS)).sum()
        / (double) score.points.size();
  }

  int hits(int fold, int mostEpochs) {
    int size = points.get(0).length - 1;
    Classifier classifier = new Classifier(size, 10 * size, RandomStream.of(1, 1, fold));
    classifier.train(
        IntStream.range(0, points.size())
            .filter(i -> folds.get(i) != fold)
            .mapToObj(points::get)
            .toArray(float[][]::new),
        mostEpochs);
    return (int)
        IntStream.range(0, points.size())
            .filter(i -> folds.get(i) == fold)
            .mapToObj(points::get)
            .filter(point -> (classifier.logit(point) > 0) == (point[size] == 1))
            .count();
  }
}
