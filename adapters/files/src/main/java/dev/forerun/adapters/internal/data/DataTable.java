package dev.forerun.adapters.internal.data;

import static java.util.Objects.requireNonNull;

import dev.forerun.adapters.internal.data.Vocabulary.Kind;
import dev.forerun.adapters.internal.data.Vocabulary.Meaning;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.matching.ArrangedData;
import dev.forerun.core.internal.matching.Datum;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.OutputNames;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a table of data: a wide one has a column for each output, and a long one a column of names
 * beside a column of values.
 */
final class DataTable {
  private final Value file;
  private final Map<String, Value> keys;
  private final DataNeeds needs;
  private final Table table;
  private final boolean byPosition;

  private final Set<String> ignoredByModel = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  /** The cells that stand under one name. */
  private record Strand(String name, int column, List<Integer> rows) {}

  DataTable(Value file, Map<String, Value> keys, DataNeeds needs) {
    this.file = file;
    this.keys = keys;
    this.needs = needs;
    byPosition =
        key("match").map(v -> v.choice(List.of("name", "position"))).orElse("").equals("position");
    if (byPosition && (needs.vocabulary().isClosed() || needs.samples())) {
      throw key("match")
          .orElseThrow()
          .error("an SBML model, and a sample, go by name; remove this key");
    }
    List<String> expected = new ArrayList<>(List.of("time"));
    key("columns").ifPresent(columns -> expected.addAll(0, written(columns)));
    table = Table.read(file.file(), expected.toArray(String[]::new));
  }

  private Optional<Value> key(String name) {
    return Optional.ofNullable(keys.get(name));
  }

  private static List<String> written(Value names) {
    return names.isMap()
        ? List.copyOf(names.entries().keySet())
        : names.oneOrMore().stream().map(Value::text).toList();
  }

  WrittenData read() {
    if (!table.hasHeader() && keys.size() <= 1 && !needs.vocabulary().isClosed()) {
      return plainList();
    }
    List<String> selected = key("columns").map(DataTable::written).orElse(List.of());
    List<String> ignored = key("ignore").map(DataTable::written).orElse(List.of());
    Set<Integer> taken = new HashSet<>();
    Stream.concat(selected.stream(), ignored.stream())
        .forEach(name -> table.findColumn(name).ifPresent(taken::add));
    RowKeys rowKeys = new RowKeys(table, keys, taken, needs);
    warnings.addAll(rowKeys.warnings());
    List<Integer> free =
        IntStream.range(0, table.columns().size())
            .filter(column -> !rowKeys.isKey(column))
            .filter(column -> ignored.stream().noneMatch(name -> isCalled(column, name)))
            .filter(column -> taken.contains(column) || !isSetting(column, rowKeys))
            .boxed()
            .toList();
    LongForm form = new LongForm(table, file, keys, needs.forecasts());
    int names = byPosition && !keys.containsKey("name") ? -1 : form.nameColumn(free, selected);
    List<Strand> strands = names < 0 ? wide(free) : lengthwise(names, form.valueColumn(free));
    List<String> known = strands.stream().map(Strand::name).toList();
    for (String name : ignored) {
      if (table.findColumn(name).isEmpty()) {
        List<String> meant = meant(name, known, "ignore");
        strands = strands.stream().filter(strand -> !meant.contains(strand.name())).toList();
      }
    }
    strands = selected.isEmpty() ? strands : select(strands, names < 0);
    Map<String, String> outputOf = outputs(strands, names < 0, !selected.isEmpty(), rowKeys);
    strands = strands.stream().filter(strand -> outputOf.containsKey(strand.name())).toList();
    List<Datum> data = data(strands, outputOf, rowKeys, names < 0);
    if (data.isEmpty()) {
      throw file.error(
          table.name()
              + " has no values to fit; add a column of numbers, headed by an output's name");
    }
    Set<Integer> used = new HashSet<>(Set.of(names));
    strands.forEach(strand -> used.add(strand.column()));
    checkLeftOut(free.stream().filter(c -> !used.contains(c)).toList(), data, rowKeys);
    // With one value for each name, the order of writing is the only one there is.
    boolean isReplyOrder =
        !selected.isEmpty()
            || strands.stream().allMatch(strand -> strand.rows().size() == 1)
            || (names >= 0 && rowKeys.timeName().isEmpty());
    return new WrittenData(
        data,
        WrittenData.form(outputOf, isReplyOrder, byPosition, rowKeys.timeName(), needs),
        outputOf,
        table,
        warnings);
  }

  private WrittenData plainList() {
    if (!needs.conditions().isEmpty()) {
      throw file.error("with conditions, the table needs a header and a column for the condition");
    }
    ArrangedData list = ArrangedData.list(table.numberList(), needs.samples());
    return new WrittenData(
        list.data(), list.form(), Map.of(DataLayout.UNNAMED, DataLayout.UNNAMED), null, List.of());
  }

  private String header(int column) {
    return table.columns().get(column);
  }

  private boolean isCalled(int column, String name) {
    return table.findColumn(name).orElse(-1) == column;
  }

  /** A column of noise widths, or of what a condition sets. */
  private boolean isSetting(int column, RowKeys rowKeys) {
    return (needs.widthNames().contains(header(column)) && isWidth(column))
        || rowKeys.repeatsConditions(column);
  }

  /** A formula such as 0.1 * Prey names an output, which stays one. */
  private boolean isWidth(int column) {
    return OutputNames.loose(header(column))
        .matches(".*(sd|se|sem|std|stdev|stderr|sigma|err|error|width|noise)|(sd|sigma|err|std).*");
  }

  private List<Strand> wide(List<Integer> free) {
    List<Integer> rows = IntStream.range(0, table.rows()).boxed().toList();
    return free.stream().map(column -> new Strand(header(column), column, rows)).toList();
  }

  private List<Strand> lengthwise(int names, int values) {
    Map<String, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (!table.text(row, names).isBlank()) {
        rows.computeIfAbsent(table.text(row, names), name -> new ArrayList<>()).add(row);
      } else if (!table.isMissing(row, values)) {
        throw table.error(row, names, "the name is missing; say which output this row measures");
      }
    }
    return rows.entrySet().stream().map(e -> new Strand(e.getKey(), values, e.getValue())).toList();
  }

  private List<String> meant(String name, List<String> known, String key) {
    OutputNames names = new OutputNames(known);
    if (names.alike(name).isEmpty()) {
      throw requireNonNull(keys.get(key))
          .error("the table has no " + Text.quote(name) + "; " + names.choices(name));
    }
    return names.alike(name);
  }

  /** Those that {@code columns} lists, in its order, and under the names that it gives them. */
  private List<Strand> select(List<Strand> strands, boolean isWide) {
    Value columns = requireNonNull(keys.get("columns"));
    List<String> known = strands.stream().map(Strand::name).toList();
    List<Strand> selected = new ArrayList<>();
    for (String name : written(columns)) {
      List<String> meant =
          isWide
              ? List.of(header(columns.check(() -> table.column(name))))
              : meant(name, known, "columns");
      for (Strand strand : strands) {
        if (meant.contains(strand.name())) {
          String own =
              columns.isMap() ? requireNonNull(columns.entries().get(name)).text() : strand.name();
          selected.add(new Strand(own, strand.column(), strand.rows()));
        }
      }
    }
    return selected;
  }

  private Map<String, String> outputs(
      List<Strand> strands, boolean isWide, boolean selected, RowKeys rowKeys) {
    List<String> names = strands.stream().map(Strand::name).distinct().toList();
    boolean closed = needs.vocabulary().isClosed();
    // One row of figures is a list, in which nothing is bookkeeping and an empty cell keeps its
    // place.
    boolean takesAll = selected || !isWide || (table.rows() == 1 && !closed);
    boolean isAllEmpty = strands.stream().noneMatch(strand -> table.hasNumbers(strand.column()));
    Set<String> numeric = new HashSet<>();
    for (Strand strand : strands) {
      int column = strand.column();
      if (selected
          || table.hasNumbers(column)
          || ((takesAll || isAllEmpty) && LongForm.isEmpty(table, column))) {
        numeric.add(strand.name());
      }
    }
    Map<String, Meaning> meanings = file.check(() -> needs.vocabulary().interpret(names, numeric));
    Map<String, String> outputOf = new LinkedHashMap<>();
    for (Strand strand : strands) {
      String name = strand.name();
      Meaning meaning = requireNonNull(meanings.get(name));
      if (isWide && !takesAll && numeric.size() > 1 && marksExperiments(strand, meaning, rowKeys)) {
        continue;
      }
      if (meaning.kind() == Kind.OUTPUT || (takesAll && !closed && numeric.contains(name))) {
        outputOf.put(name, closed ? meaning.text() : name);
      } else if (numeric.contains(name) && meaning.kind() == Kind.UNKNOWN) {
        throw new InputException(
            "%s, %s %s: %s"
                .formatted(
                    table.name(), isWide ? "column" : "name", Text.quote(name), meaning.text()));
      } else if (numeric.contains(name) && meaning.kind() == Kind.SPARE && !byPosition) {
        warnLeftOut(name, meaning.text());
      } else if (meaning.kind() == Kind.IGNORED) {
        ignoredByModel.add(name);
      }
    }
    return outputOf;
  }

  /**
   * A column such as "experiment" is no output, unless the model is known to have one so called.
   */
  private boolean marksExperiments(Strand strand, Meaning meaning, RowKeys rowKeys) {
    boolean isKnown = needs.vocabulary().isClosed() && meaning.kind() != Kind.SPARE;
    boolean marks =
        !isKnown && Groups.namesExperiments(strand.name()) && table.hasNumbers(strand.column());
    // A course of "drug" in the blood has a new value in almost every row.
    long values =
        strand.rows().stream().map(row -> table.text(row, strand.column())).distinct().count();
    if (marks && 2 * values <= table.rows() && !rowKeys.timeName().isEmpty()) {
      warnLeftOut(strand.name(), "holds no measurement");
      return true;
    }
    return false;
  }

  private void warnLeftOut(String name, String why) {
    warnings.add(
        "%s: the column %s %s, and is left out".formatted(table.name(), Text.quote(name), why));
  }

  private List<Datum> data(
      List<Strand> strands, Map<String, String> outputOf, RowKeys rowKeys, boolean isWide) {
    boolean[] hasValue = new boolean[table.rows()];
    strands.forEach(
        s -> s.rows().forEach(row -> hasValue[row] |= !table.isMissing(row, s.column())));
    List<Datum> data = new ArrayList<>();
    int before = 0;
    for (Strand strand : strands) {
      String output = requireNonNull(outputOf.get(strand.name()));
      for (int row : strand.rows()) {
        double value = table.numberOrNaN(row, strand.column());
        boolean keepsGap = !needs.vocabulary().isClosed() || (needs.forecasts() && !hasValue[row]);
        if (!Double.isNaN(value) || (keepsGap && (hasValue[row] || !rowKeys.lacksTime(row)))) {
          DataLayout.Place place =
              new DataLayout.Place(output, rowKeys.time(row), rowKeys.condition(row));
          data.add(new Datum(place, value, before + row, row));
        }
      }
      before += isWide ? table.rows() : 0;
    }
    return data;
  }

  private void checkLeftOut(List<Integer> columns, List<Datum> data, RowKeys rowKeys) {
    boolean timed = !rowKeys.timeName().isEmpty();
    if (byPosition || columns.isEmpty() || !(timed || needs.samples())) {
      return;
    }
    Groups groups = new Groups(table, data, timed);
    for (int column : columns) {
      if (!ignoredByModel.contains(header(column))) {
        groups.refuseIfSplitting(column);
        if (!table.hasNumbers(column)
            && !Groups.namesRepeats(header(column))
            && !OutputNames.isTime(header(column))
            && groups.labels(column).size() > 1) {
          warnLeftOut(header(column), "holds labels, which do not split the rows into groups");
        }
      }
    }
  }
}
