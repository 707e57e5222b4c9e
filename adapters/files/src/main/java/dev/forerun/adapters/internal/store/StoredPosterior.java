package dev.forerun.adapters.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The posterior that a run of any method presented, read back without its study.
 *
 * @param warnings reasons for whoever builds on it to doubt it
 */
public record StoredPosterior(Population table, List<String> warnings) {
  public static final String FILE = "posterior.csv";

  private static final List<String> NOT_PARAMETERS = List.of("weight", "distance");

  /**
   * A run's posterior, with the columns and models in its study's order. A run that was killed
   * before it wrote one gives its last closed generation.
   *
   * @param files the hash of each file that the study names now; a run made with others is refused
   */
  public static StoredPosterior ofRun(Path directory, Map<String, String> files) {
    try (StoredRun stored = StoredRun.open(directory)) {
      stored.requireSameFiles(files);
      Population empty = stored.population(-1);
      Path file = directory.resolve(FILE);
      if (Files.isRegularFile(file)) {
        return new StoredPosterior(rows(Table.read(file, "weight"), empty), doubts(file));
      }
      List<GenerationFigures> closed = stored.generations();
      int last = closed.isEmpty() ? 0 : closed.get(closed.size() - 1).number();
      if (last == 0) {
        throw stored.noPosterior();
      }
      return new StoredPosterior(
          stored.population(last),
          List.of(
              "%s has no %s, so this uses generation %s as it was simulated; 'forerun resume' writes the posterior"
                  .formatted(FileProblem.shown(directory), FILE, last)));
    }
  }

  /** A posterior.csv, which may have been moved from its run, or written by another program. */
  public static StoredPosterior read(Path file) {
    Table table = Table.read(file, "weight");
    int model = table.columns().indexOf("model");
    boolean choice = model >= 0 && table.rows() > 0 && (model == 0 || !table.hasNumbers(model));
    List<String> models =
        choice
            ? IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, model))
                .distinct()
                .toList()
            : List.of();
    List<String> names =
        table.columns().stream()
            .filter(name -> !NOT_PARAMETERS.contains(name) && !(choice && name.equals("model")))
            .toList();
    int[] columns = names.stream().mapToInt(table.columns()::indexOf).toArray();
    return new StoredPosterior(
        new Population(models, names, rows(table, columns, choice ? model : -1, models)),
        doubts(file));
  }

  /** By position, since a name that a spreadsheet would run is written with a mark before it. */
  private static Population rows(Table table, Population shape) {
    if (!table.columns().equals(shape.header().stream().map(CsvWriter::asText).toList())) {
      throw new InputException(
          "%s no longer has the columns %s; 'forerun resume' writes it again"
              .formatted(table.name(), shape.header()));
    }
    int first = shape.models().size() > 1 ? 1 : 0;
    int[] columns = IntStream.range(first, first + shape.parameters().size()).toArray();
    List<String> written = shape.models().stream().map(CsvWriter::asText).toList();
    return new Population(
        shape.models(), shape.parameters(), rows(table, columns, first - 1, written));
  }

  private static List<Population.Row> rows(
      Table table, int[] columns, int modelColumn, List<String> models) {
    int weight = table.column("weight");
    List<Population.Row> rows = new ArrayList<>();
    for (int i = 0; i < table.rows(); i++) {
      int row = i;
      int model = modelColumn < 0 ? 0 : models.indexOf(table.text(row, modelColumn));
      if (model < 0) {
        throw table.error(row, modelColumn, "the run has no such model; choose from " + models);
      }
      double[] values =
          Arrays.stream(columns)
              .mapToDouble(c -> modelColumn < 0 ? table.number(row, c) : table.numberOrNaN(row, c))
              .toArray();
      rows.add(new Population.Row(row, model, table.number(row, weight), Double.NaN, values));
    }
    return rows;
  }

  /** What the summary beside the file says against it. */
  public static List<String> doubts(Path file) {
    List<String> doubts = new ArrayList<>();
    try (JsonParser in =
        new JsonFactory().createParser(file.resolveSibling("summary.json").toFile())) {
      in.nextToken();
      for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
        boolean isNull = in.nextToken() == JsonToken.VALUE_NULL;
        if (key.equals("stopped_by")
            && (isNull || in.getText().equals(StopReason.CANCELLED.toString()))) {
          return List.of(
              "%s is from an inference that has not finished, so it is too wide; finish that with 'forerun resume'"
                  .formatted(FileProblem.shown(file)));
        } else if (key.equals("verdict") && !isNull && !in.getText().equals("quotable")) {
          doubts.add(
              "%s is from an inference whose verdict is '%s', and what is built on it is no surer; its report says why"
                  .formatted(FileProblem.shown(file), in.getText().replace('-', ' ')));
        }
        in.skipChildren();
      }
      return doubts;
    } catch (IOException notFromForerun) {
      return List.of();
    }
  }
}
