package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.read.InfixFormula;
import dev.forerun.core.internal.problem.NoiseLaw;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row of the observable table. Its formulas name quantities and its own placeholders.
 *
 * @param placeholders for each column of the measurement table that fills some, their names
 */
record Observable(
    String id, Expr value, Expr width, NoiseLaw law, Map<String, List<String>> placeholders) {
  static final String TRANSFORMATION = "observableTransformation";
  static final String DISTRIBUTION = "noiseDistribution";
  static final List<String> OVERRIDES = List.of("observableParameters", "noiseParameters");

  private static final String ID = "observableId";
  private static final String VALUE = "observableFormula";
  private static final String WIDTH = "noiseFormula";
  private static final int MOST_NESTED = 20;
  private static final Pattern PLACEHOLDER =
      Pattern.compile("(observableParameter|noiseParameter)([1-9]\\d{0,3})_(\\w+)");
  private static final Map<String, Expr> CONSTANTS =
      Map.of(
          "time", Expr.TIME,
          "pi", Expr.constant(Math.PI),
          "inf", Expr.constant(Double.POSITIVE_INFINITY),
          "true", Expr.ONE,
          "false", Expr.ZERO);

  static Map<String, Observable> read(List<Path> files, TableSymbols names) {
    Map<String, PetabRow> rows =
        PetabRow.byId(
            PetabRow.read(files, List.of(ID, VALUE, WIDTH), List.of(TRANSFORMATION, DISTRIBUTION)),
            ID);
    Formulas formulas = new Formulas(rows, names);
    Map<String, Observable> observables = new LinkedHashMap<>();
    rows.forEach(
        (id, row) -> {
          Expr value = formulas.value(id, row);
          Expr width = formulas.parse(id, row, WIDTH);
          Map<String, List<String>> placeholders = new LinkedHashMap<>();
          OVERRIDES.forEach(
              column -> placeholders.put(column, placeholders(row, column, value, width)));
          observables.put(id, new Observable(id, value, width, law(row), placeholders));
        });
    return observables;
  }

  static NoiseLaw law(PetabRow row) {
    String scale = row.choice(TRANSFORMATION, "lin", "log", "log10");
    String family = row.choice(DISTRIBUTION, "normal", "laplace");
    return NoiseLaw.valueOf(
        (scale.equals("lin") ? family : scale + "_" + family).toUpperCase(Locale.ROOT));
  }

  /** The names in the formulas that are no placeholders. */
  Set<String> quantities() {
    Set<String> names = namesIn(value, width);
    placeholders.values().forEach(some -> some.forEach(names::remove));
    return names;
  }

  private static Set<String> namesIn(Expr... formulas) {
    Set<String> names = new LinkedHashSet<>();
    for (Expr formula : formulas) {
      formula.forEach(node -> names.add(node.id()));
    }
    names.remove("");
    return names;
  }

  private static List<String> placeholders(PetabRow row, String column, Expr value, Expr width) {
    String stem = column.substring(0, column.length() - 1);
    List<String> used =
        namesIn(value, width).stream()
            .filter(name -> name.startsWith(stem) && owner(name).equals(row.id(ID)))
            .toList();
    List<String> numbered =
        IntStream.rangeClosed(1, used.size()).mapToObj(n -> stem + n + "_" + row.id(ID)).toList();
    for (String name : numbered) {
      if (!used.contains(name)) {
        throw row.error(
            stem.startsWith("noise") ? WIDTH : VALUE,
            name + " is left out; number the placeholders from 1, without gaps");
      }
    }
    return numbered;
  }

  /** The observable of a placeholder; empty for any other name. */
  static String owner(String name) {
    Matcher placeholder = PLACEHOLDER.matcher(name);
    return placeholder.matches() ? placeholder.group(3) : "";
  }

  /** Parses formulas, in which the id of an observable stands for its formula. */
  private static final class Formulas {
    private final Map<String, PetabRow> rows;
    private final TableSymbols names;
    private final Map<String, Expr> values = new HashMap<>();
    private final Set<String> beingRead = new HashSet<>();

    Formulas(Map<String, PetabRow> rows, TableSymbols names) {
      this.rows = rows;
      this.names = names;
    }

    Expr value(String id, PetabRow row) {
      Expr value = values.get(id);
      if (value == null) {
        if (!beingRead.add(id) || beingRead.size() > MOST_NESTED) {
          throw new InputException(
              "%s is defined by itself, or through over %s others; write the formula out"
                  .formatted(id, MOST_NESTED));
        }
        value = parse(id, row, VALUE);
        values.put(id, value);
        beingRead.remove(id);
      }
      return value;
    }

    Expr parse(String id, PetabRow row, String column) {
      String text = row.required(column);
      if (text.matches("[\\d.]*,[\\d.eE+-]+")) {
        return Expr.constant(row.number(column));
      }
      return row.check(column, () -> InfixFormula.parse(text, name -> meaning(name, id)));
    }

    private Expr meaning(String name, String observable) {
      if (owner(name).equals(observable)) {
        return Expr.name(name);
      }
      if (names.knows(name)) {
        return Expr.name(names.use(name));
      }
      PetabRow other = rows.get(name);
      if (other == null) {
        Expr constant = CONSTANTS.get(name);
        if (constant == null && !owner(name).isEmpty()) {
          throw new InputException(
              name + " is another observable's placeholder; end its name with _" + observable);
        }
        return constant != null ? constant : Expr.name(names.use(name));
      }
      Expr value = value(name, other);
      if (!name.equals(observable)
          && namesIn(value).stream().anyMatch(n -> owner(n).equals(name))) {
        throw new InputException(
            name
                + " has placeholders, which only its own measurements fill; write the formula out");
      }
      return value;
    }
  }
}
