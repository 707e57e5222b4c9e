package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.fit.Measures.Measure;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Works out what each column of an observed table measures, and with what noise. */
final class ObservedColumns {
  private static final List<String> OTHER_TIME_NAMES =
      List.of(
          "t",
          "times",
          "timepoint",
          "day",
          "days",
          "hour",
          "hours",
          "minute",
          "minutes",
          "min",
          "second",
          "seconds");
  private static final String HOW_TO_MAP =
      " (the model's key 'columns' can give a column a formula, or 'ignore')";
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(rep|replicate|well|plate|sample|subject|batch|run|experiment|index|row|date|notes?"
              + "|comments?|extra|unused|temp|temperature|n|no|)(id|no|number)?\\d*|.+(sd|sem|stderr)");

  private static final Pattern HYPHENATED =
      Pattern.compile("[\\p{L}\\p{N}_]++(-[\\p{L}\\p{N}_]++)++");

  record Column(int index, Measure measure, Noise noise) {}

  private final Table table;
  private final SbmlModel model;
  private final Measures measures;
  private final Section section;
  private final int timeColumn;
  private final Map<Integer, Measure> measured = new LinkedHashMap<>();
  private final Map<Integer, InputException> unknown = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  ObservedColumns(Table table, SbmlModel model, Measures measures, Section section) {
    this.table = table;
    this.model = model;
    this.measures = measures;
    this.section = section;
    timeColumn =
        section
            .find("time")
            .map(v -> v.parse(name -> table.column(name)))
            .orElseGet(this::findTime);
    Map<Integer, Value> mapped = byColumn(section.find("columns"));
    for (int column = 0; column < table.columns().size(); column++) {
      Value formula = mapped.get(column);
      if (formula == null && column != timeColumn) {
        readHeader(column);
      } else if (formula != null && !formula.text().equals("ignore")) {
        measured.put(column, formula.parse(measures::parse));
      }
    }
    unknown.forEach(this::skipOrRefuse);
    refuseLookalikes(mapped.keySet());
  }

  int timeColumn() {
    return timeColumn;
  }

  List<String> warnings() {
    return warnings;
  }

  /** In an order of their own, so that the order in the file changes no result. */
  List<Column> columns() {
    Optional<Value> noise = section.find("noise");
    Map<Integer, Value> own = byColumn(noise.filter(Value::isMap));
    Noise common =
        noise.filter(v -> !v.isMap()).map(v -> Noise.read(v, measures)).orElse(Noise.NONE);
    List<Column> columns = new ArrayList<>();
    measured.forEach(
        (index, measure) -> {
          Value given = own.get(index);
          columns.add(
              new Column(index, measure, given == null ? common : Noise.read(given, measures)));
        });
    columns.sort(Comparator.comparing(column -> column.measure().label()));
    return columns;
  }

  private int findTime() {
    OptionalInt found = table.findColumn("time");
    for (String name : OTHER_TIME_NAMES) {
      if (found.isEmpty()) {
        // T may well be a species.
        found =
            table.findColumn(name).stream()
                .filter(c -> model.find(header(c)).isEmpty())
                .findFirst();
      }
    }
    return found.orElseGet(() -> table.column("time"));
  }

  private Map<Integer, Value> byColumn(Optional<Value> map) {
    Map<Integer, Value> values = new HashMap<>();
    map.map(Value::entries)
        .orElse(Map.of())
        .forEach((name, value) -> values.put(value.check(() -> table.column(name)), value));
    return values;
  }

  private void readHeader(int column) {
    Optional<String> id;
    try {
      id = measures.idOf(header(column));
    } catch (InputException e) {
      throw error(column, String.valueOf(e.getMessage()));
    }
    try {
      Measure measure = id.map(measures::ofId).orElseGet(() -> measures.parse(header(column)));
      if (measure.variables().isEmpty()) {
        throw Definition.unknown("species or parameter", header(column), model.ids());
      }
      measured.put(column, measure);
    } catch (InputException e) {
      unknown.put(column, e);
      return;
    }
    if (id.isEmpty() && HYPHENATED.matcher(header(column)).matches()) {
      throw error(
          column,
          "this could be a name or a difference; put spaces around a minus sign" + HOW_TO_MAP);
    }
    if (id.isPresent() && model.isConstant(id.get())) {
      skipOrRefuseConstant(column, id.get());
    }
  }

  /** A column such as "dose" sets out conditions, which one simulation cannot be compared with. */
  private void skipOrRefuseConstant(int column, String id) {
    if (table.hasNumbers(column) && !isBookkeeping(column)) {
      throw error(
          column,
          ("%s never changes in a simulation, and all rows are compared with the same one; give"
                  + " its value under the model's key 'parameters', and fit one condition at a time%s")
              .formatted(id, HOW_TO_MAP));
    }
    measured.remove(column);
    warnLeftOut(column, "holds no measurement");
  }

  private boolean isBookkeeping(int column) {
    return BOOKKEEPING.matcher(Measures.loose(header(column))).matches();
  }

  private void warnLeftOut(int column, String why) {
    warnings.add(
        "%s: the column %s %s, and is left out"
            .formatted(table.name(), Text.quote(header(column)), why));
  }

  /** An extra column is harmless, but a misspelt one would quietly lose data. */
  private void skipOrRefuse(int column, InputException cause) {
    String name = header(column);
    if (!table.hasNumbers(column)) {
      if (!isBookkeeping(column) && distinctTexts(column) > 1) {
        warnLeftOut(column, "holds labels, which do not split the rows into groups");
      }
      return;
    }
    Set<String> seen = new HashSet<>();
    measured.values().forEach(measure -> seen.addAll(measure.variables()));
    boolean plainName = name.length() < 100 && name.matches("[\\p{L}\\p{N}_ ]+(\\s[(\\[].*)?");
    boolean nothingLeftToMean =
        plainName
            && name.length() > 2
            && seen.containsAll(model.defaultOutputs())
            && Spelling.nearest(name, model.ids()).isEmpty();
    if (!nothingLeftToMean && !isBookkeeping(column)) {
      InputException named =
          plainName ? Definition.unknown("species or parameter", name, model.ids()) : cause;
      throw error(column, named.getMessage() + HOW_TO_MAP);
    }
    warnLeftOut(column, "names nothing in the model");
  }

  private long distinctTexts(int column) {
    return IntStream.range(0, table.rows())
        .filter(row -> !table.isMissing(row, column))
        .mapToObj(row -> table.text(row, column))
        .distinct()
        .count();
  }

  /** "X (mean)" and "X (sd)" are not two measurements of X. */
  private void refuseLookalikes(Set<Integer> mapped) {
    Map<String, String> headers = new HashMap<>();
    measured.forEach(
        (column, measure) -> {
          String other =
              mapped.contains(column) ? null : headers.put(measure.label(), header(column));
          if (other != null && !other.equals(header(column))) {
            throw error(
                column,
                "both this and %s could be %s; say which under the model's key 'columns'"
                    .formatted(Text.quote(other), measure.label()));
          }
        });
  }

  private String header(int column) {
    return table.columns().get(column);
  }

  private InputException error(int column, String message) {
    return new InputException(
        table.name() + ", column " + Text.quote(header(column)) + ": " + message);
  }
}
