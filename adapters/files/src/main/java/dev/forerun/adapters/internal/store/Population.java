package dev.forerun.adapters.internal.store;

import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

/** Weighted particles as a table, in the form of posterior.csv. */
public record Population(List<String> models, List<String> parameters, List<Row> rows) {
  /** A value for every parameter of the study: NaN for those that the row's model lacks. */
  public record Row(long ticket, int model, double weight, double distance, double[] values) {}

  public static Population of(Problem problem, Generation generation) {
    return of(problem, generation.draws(), i -> generation.particles().get(i).ticket());
  }

  public static Population of(Problem problem, Draws draws) {
    return of(problem, draws, i -> i);
  }

  private static Population of(Problem problem, Draws draws, IntToLongFunction tickets) {
    int[][] columns = problem.parameterColumns();
    List<Row> rows = new ArrayList<>(draws.size());
    for (int i = 0; i < draws.size(); i++) {
      int[] own = columns[draws.models()[i]];
      double[] values = new double[own.length];
      for (int column = 0; column < own.length; column++) {
        values[column] = own[column] < 0 ? Double.NaN : draws.values()[i][own[column]];
      }
      rows.add(
          new Row(
              tickets.applyAsLong(i),
              draws.models()[i],
              draws.weights()[i],
              draws.distances()[i],
              values));
    }
    return new Population(
        problem.models().stream().map(ModelSpec::name).toList(), problem.parameterNames(), rows);
  }

  /** The rows as draws of the problem that they were fitted to. */
  public Draws draws(Problem problem) {
    int[][] columns = problem.parameterColumns();
    double[][] values = new double[rows.size()][];
    for (int i = 0; i < values.length; i++) {
      Row row = rows.get(i);
      values[i] = new double[problem.space(row.model()).size()];
      for (int column = 0; column < row.values().length; column++) {
        if (columns[row.model()][column] >= 0) {
          values[i][columns[row.model()][column]] = row.values()[column];
        }
      }
    }
    return Draws.of(
        rows.stream().mapToInt(Row::model).toArray(),
        values,
        rows.stream().mapToDouble(Row::weight).toArray(),
        rows.stream().mapToDouble(Row::distance).toArray());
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
