package dev.forerun.adapters.internal.store;

import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Weighted particles as a table, in the form of posterior.csv. */
public record Population(List<String> models, List<String> parameters, List<Row> rows) {
  /** A value for every parameter of the study: NaN for those that the row's model lacks. */
  public record Row(long ticket, int model, double weight, double distance, double[] values) {}

  public static Population of(Problem problem, Generation generation) {
    return of(problem, generation.particles(), generation.weights());
  }

  public static Population of(Problem problem, List<Particle> particles, double[] weights) {
    int[][] columns = problem.parameterColumns();
    List<Row> rows = new ArrayList<>(weights.length);
    for (int i = 0; i < weights.length; i++) {
      Particle particle = particles.get(i);
      int[] own = columns[particle.model()];
      double[] values = new double[own.length];
      for (int column = 0; column < own.length; column++) {
        values[column] = own[column] < 0 ? Double.NaN : particle.values()[own[column]];
      }
      rows.add(
          new Row(particle.ticket(), particle.model(), weights[i], particle.distance(), values));
    }
    return new Population(
        problem.models().stream().map(ModelSpec::name).toList(), problem.parameterNames(), rows);
  }

  /** In a model choice, the model comes first. */
  public List<String> header() {
    List<String> header = new ArrayList<>(models.size() > 1 ? List.of("model") : List.of());
    header.addAll(parameters);
    header.addAll(List.of("weight", "distance"));
    return header;
  }

  public void writeTo(Path file) {
    CsvWriter.write(file, header(), csv -> rows.forEach(row -> write(row, csv)));
  }

  public void write(Row row, CsvWriter csv) {
    writeWeighted(row, csv).row(row.distance());
  }

  /** The cells up to the weight. */
  public CsvWriter writeWeighted(Row row, CsvWriter csv) {
    if (models.size() > 1) {
      csv.cell(models.get(row.model()));
    }
    for (double value : row.values()) {
      if (Double.isNaN(value)) {
        csv.cell("");
      } else {
        csv.cell(value);
      }
    }
    return csv.cell(row.weight());
  }
}
