package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.adapters.internal.store.StoredPosterior;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import dev.forerun.studies.internal.infer.keys.PosteriorKey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Parameter sets drawn from the posterior of an inference.
 *
 * @param warnings reasons to doubt that inference
 */
record PosteriorDraws(List<String> names, List<double[]> draws, List<String> warnings) {
  private static final List<String> NOT_PARAMETERS = List.of("weight", "distance", "model");
  private static final int USUAL_DRAWS = 200;
  private static final int FEW_PARTICLES = 100;
  private static final long STREAM = -2;

  /** The value is a run directory, or {@code {run, draws, model, parameters}}. */
  static PosteriorDraws read(Value value, long seed) {
    PosteriorKey source = PosteriorKey.read(value, "run", "draws", "model", "parameters");
    Path file = source.file();
    Table table = Table.read(file, "weight");
    int[] rows = rowsOfModel(table, source);
    List<String> all = parameters(table, rows);
    List<String> names = source.parameters(all).orElse(all);
    double[] weights = weights(table, rows);
    int count =
        source.keys().map(k -> k.integer("draws", USUAL_DRAWS, 2, 100_000)).orElse(USUAL_DRAWS);
    List<double[]> draws =
        Arrays.stream(resample(weights, count, RandomStream.of(seed, STREAM, 0)))
            .mapToObj(i -> values(table, rows[i], names))
            .toList();
    return new PosteriorDraws(names, draws, warnings(file, weights));
  }

  private static List<String> warnings(Path file, double[] weights) {
    List<String> warnings = new ArrayList<>();
    double particles = 1 / Arrays.stream(weights).map(w -> w * w).sum();
    if (particles < FEW_PARTICLES) {
      warnings.add(
          "the posterior has an effective size of only %s, so the credible interval is rough; infer with a larger population"
              .formatted(Math.round(particles)));
    }
    warnings.addAll(StoredPosterior.doubts(file));
    return warnings;
  }

  private static int[] rowsOfModel(Table table, PosteriorKey source) {
    int column = table.columns().indexOf("model");
    List<String> models =
        IntStream.range(0, column < 0 ? 0 : table.rows())
            .mapToObj(row -> table.text(row, column))
            .distinct()
            .toList();
    int model = source.model(models);
    return IntStream.range(0, table.rows())
        .filter(row -> column < 0 || table.text(row, column).equals(models.get(model)))
        .toArray();
  }

  /** Another model's parameters are missing from this one's rows. */
  private static List<String> parameters(Table table, int[] rows) {
    return table.columns().stream()
        .filter(name -> !NOT_PARAMETERS.contains(name))
        .filter(name -> Arrays.stream(rows).anyMatch(r -> !table.isMissing(r, table.column(name))))
        .toList();
  }

  private static double[] values(Table table, int row, List<String> names) {
    return names.stream().mapToDouble(name -> table.number(row, table.column(name))).toArray();
  }

  private static double[] weights(Table table, int[] rows) {
    int column = table.column("weight");
    for (int row : rows) {
      if (table.number(row, column) < 0) {
        throw table.error(
            row,
            "a weight is negative, as multifidelity ABC can make it, and such a posterior cannot be drawn from; repeat the inference with the costly model alone");
      }
    }
    double total = Arrays.stream(rows).mapToDouble(row -> table.number(row, column)).sum();
    if (!(total > 0 && Double.isFinite(total))) {
      throw new InputException(
          table.name() + ": the weights sum to " + total + "; give weights that sum to 1");
    }
    return Arrays.stream(rows).mapToDouble(row -> table.number(row, column) / total).toArray();
  }

  /** Systematic resampling, in random order so that the draws of a stopped run are fair too. */
  private static int[] resample(double[] weights, int count, RandomStream random) {
    int[] particles = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    ArraySampler.shuffle(random.provider(), particles);
    double[] shuffled = IntStream.of(particles).mapToDouble(i -> weights[i]).toArray();
    int[] places = Resampling.systematic(shuffled, count, random.nextDouble());
    int[] chosen = IntStream.of(places).map(place -> particles[place]).toArray();
    return ArraySampler.shuffle(random.provider(), chosen);
  }
}
