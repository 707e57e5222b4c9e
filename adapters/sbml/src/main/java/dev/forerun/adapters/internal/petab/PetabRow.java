package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A row of a PEtab table. A column that its file lacks reads as empty. */
record PetabRow(Table table, int row) {
  private static final Pattern ID = Pattern.compile("[A-Za-z_]\\w*+");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern EMPTY = Pattern.compile("|(?i:nan)|NA|N/A|#N/A|<NA>");

  /** A number, or else the id of a parameter. */
  record Entry(double number, String id) {
    boolean isId() {
      return !id.isEmpty();
    }
  }

  /**
   * The rows of all the files. Further columns are allowed, but not one that looks like a misspelt
   * optional column, whose absence would change the problem.
   */
  static List<PetabRow> read(List<Path> files, List<String> required, List<String> optional) {
    List<PetabRow> rows = new ArrayList<>();
    for (Path file : files) {
      Table table = Table.read(file, required.toArray(String[]::new));
      required.forEach(table::column);
      for (String wanted : optional) {
        if (table.findColumn(wanted).isEmpty()) {
          table.columns().forEach(column -> refuseMisspelling(table, column, wanted));
        }
      }
      IntStream.range(0, table.rows()).forEach(row -> rows.add(new PetabRow(table, row)));
    }
    return rows;
  }

  private static void refuseMisspelling(Table table, String column, String wanted) {
    if (column.length() < 100 && Spelling.edits(column, wanted) <= 2) {
      throw new InputException(
          "%s: the column %s would be ignored; did you mean '%s'?"
              .formatted(table.name(), Text.quote(column), wanted));
    }
  }

  /** Tables that are joined may repeat a row, but not differ in it. */
  static Map<String, PetabRow> byId(List<PetabRow> rows, String column) {
    Map<String, PetabRow> found = new LinkedHashMap<>();
    for (PetabRow row : rows) {
      PetabRow earlier = found.putIfAbsent(row.id(column), row);
      if (earlier != null && !earlier.cells().equals(row.cells())) {
        throw row.error(
            column,
            "%s has another row in %s; keep one".formatted(row.id(column), earlier.table.name()));
      }
    }
    return found;
  }

  /** The cells that are not empty, by their exact headers. */
  Map<String, String> cells() {
    Map<String, String> cells = new LinkedHashMap<>();
    table.columns().stream().filter(this::has).forEach(column -> cells.put(column, text(column)));
    return cells;
  }

  String text(String column) {
    OptionalInt found = table.findColumn(column);
    String text = found.isPresent() ? table.text(row, found.getAsInt()) : "";
    return EMPTY.matcher(text).matches() ? "" : text;
  }

  boolean has(String column) {
    return !text(column).isEmpty();
  }

  String required(String column) {
    if (!has(column)) {
      throw error(column, "the value is missing; give one");
    }
    return text(column);
  }

  String id(String column) {
    String id = required(column);
    if (!ID.matcher(id).matches()) {
      throw error(
          column,
          Text.quote(id)
              + " is not an id; use letters, digits and underscores, with no digit first");
    }
    return id;
  }

  /** The row of another table that this cell names. */
  <T> T reference(String column, Map<String, T> known, String what) {
    T found = known.get(required(column));
    if (found == null) {
      throw error(column, unknown(what, text(column), known.keySet()));
    }
    return found;
  }

  /** It may be infinite. */
  double number(String column) {
    String text = required(column);
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return table.number(row, table.column(column));
  }

  double finiteNumber(String column) {
    double number = number(column);
    if (Double.isInfinite(number)) {
      throw error(column, "the value is infinite; give a finite number");
    }
    return number;
  }

  Entry entry(String column) {
    String text = required(column);
    boolean isId = ID.matcher(text).matches() && !INFINITY.matcher(text).matches();
    return isId ? new Entry(Double.NaN, text) : new Entry(number(column), "");
  }

  /** The entries between semicolons; none in an empty cell. */
  List<Entry> entries(String column) {
    if (!text(column).contains(";")) {
      return has(column) ? List.of(entry(column)) : List.of();
    }
    List<Entry> entries = new ArrayList<>();
    for (String part : text(column).split("\\s*+;\\s*+", -1)) {
      boolean isNumber = NUMBER.matcher(part).matches();
      if (!isNumber && !ID.matcher(part).matches()) {
        throw error(
            column,
            "%s is neither a number nor an id; put one between each two semicolons, with a point for decimals"
                .formatted(Text.quote(part)));
      }
      entries.add(isNumber ? new Entry(Double.parseDouble(part), "") : new Entry(Double.NaN, part));
    }
    return entries;
  }

  /** One of the words in their own spelling, the first if the cell is empty. */
  String choice(String column, String... words) {
    return Arrays.stream(words)
        .filter(word -> !has(column) || word.equalsIgnoreCase(text(column)))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    column,
                    "%s is not known; write one of %s"
                        .formatted(Text.quote(text(column)), String.join(", ", words))));
  }

  /** Runs code that checks a cell, and adds the place to its {@link InputException}. */
  <T> T check(String column, Supplier<T> code) {
    try {
      return code.get();
    } catch (InputException e) {
      throw error(column, String.valueOf(e.getMessage()));
    }
  }

  InputException error(String column, String message) {
    OptionalInt found = table.findColumn(column);
    return found.isPresent()
        ? table.error(row, found.getAsInt(), message)
        : table.error(row, "column '" + column + "', which the table lacks: " + message);
  }

  static String unknown(String what, String name, Collection<String> known) {
    return "there is no %s %s; %s"
        .formatted(
            what,
            Text.quote(name),
            Spelling.nearest(name, known)
                .map(near -> "did you mean '" + near + "'?")
                .orElse("add it"));
  }
}
