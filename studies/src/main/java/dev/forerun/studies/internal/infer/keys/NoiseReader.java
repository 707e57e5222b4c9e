package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.internal.matching.ArrangedData;
import dev.forerun.core.internal.matching.Datum;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.Likelihood;
import dev.forerun.core.internal.problem.Likelihood.Term;
import dev.forerun.core.internal.problem.Likelihood.Width;
import dev.forerun.core.internal.problem.NoiseLaw;
import dev.forerun.core.internal.problem.OutputNames;
import dev.forerun.core.internal.problem.WrittenNoise;
import dev.forerun.core.model.Parameters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code noise} key: one noise for all the data, one for each output by name, or {@code
 * {normal: [SD, ...]}} in the order in which the data were written.
 */
final class NoiseReader {
  private final ArrangedData data;
  private final @Nullable Table table;
  private final List<String> drawn;
  private final Map<String, Double> fixed;
  private final Map<String, Map<String, ToDoubleFunction<Parameters>>> conditions = new HashMap<>();
  private final Map<DataLayout.Place, Integer> places = new HashMap<>();
  private final OutputNames outputs;

  /** A noise with its width's formula read. */
  private record Read(NoiseLaw law, Formula width, List<String> names, Value key) {}

  NoiseReader(
      ArrangedData data, @Nullable Table table, List<String> drawn, Map<String, Double> fixed) {
    this.data = data;
    this.table = table;
    this.drawn = drawn;
    this.fixed = fixed;
    data.conditions().forEach(condition -> conditions.put(condition.name(), condition.values()));
    for (int i = 0; i < data.layout().size(); i++) {
      places.putIfAbsent(data.layout().place(i), i);
    }
    outputs = new OutputNames(data.layout().outputs());
  }

  /** Every name in the widths' formulas. */
  static Set<String> namesIn(Optional<Value> noise) {
    return noise.stream()
        .flatMap(key -> key.isMap() ? key.entries().values().stream() : Stream.of(key))
        .filter(text -> !text.isList() && !text.isMap() && !text.isEmpty())
        .flatMap(text -> Formula.namesIn(text.text()).stream())
        .collect(Collectors.toSet());
  }

  Likelihood read(Value noise) {
    if (isListOfWidths(noise)) {
      return listed(noise.section("normal", "laplace"));
    }
    Map<String, Read> byOutput = new HashMap<>();
    if (noise.isMap()) {
      noise
          .check(() -> data.layout().byOutput(noise.entries(), "noise"))
          .forEach((output, key) -> byOutput.put(output, parse(key)));
    } else {
      Read common = parse(noise);
      data.layout().outputs().forEach(output -> byOutput.put(output, common));
    }
    List<Term> terms = new ArrayList<>();
    for (Datum datum : data.data()) {
      Read read = byOutput.get(datum.place().output());
      if (read == null) {
        throw noise.error(
            "'%s' has no noise; give each output its own, or leave it out under observed.ignore"
                .formatted(datum.place().output()));
      }
      checkDatum(read, datum, terms.size());
      terms.add(new Term(read.law(), width(read, datum, terms.size())));
    }
    return Likelihood.of(terms, 0);
  }

  private boolean isListOfWidths(Value noise) {
    return noise.isMap()
        && noise.entries().entrySet().stream()
            .anyMatch(
                entry ->
                    entry.getValue().isList()
                        || (List.of("normal", "laplace").contains(entry.getKey())
                            && outputs.alike(entry.getKey()).isEmpty()));
  }

  private Likelihood listed(Section section) {
    String kind = section.oneOf("normal", "laplace");
    double[] widths = section.get(kind).oneOrMore().stream().mapToDouble(Value::positive).toArray();
    List<Datum> written =
        data.data().stream().sorted(Comparator.comparingInt(Datum::position)).toList();
    List<Datum> measured = written.stream().filter(d -> !Double.isNaN(d.value())).toList();
    List<String> columns = written.stream().map(d -> d.place().output()).distinct().toList();
    List<Datum> own = written.stream().filter(d -> d.row() >= 0 || table == null).toList();
    List<Datum> counted = widths.length == own.size() ? own : measured;
    Map<Datum, Double> byDatum = new HashMap<>();
    if (widths.length == counted.size()) {
      counted.forEach(datum -> byDatum.put(datum, widths[byDatum.size()]));
    }
    if (widths.length == 1 || widths.length == columns.size()) {
      written.forEach(
          d -> byDatum.putIfAbsent(d, widths[columns.indexOf(d.place().output()) % widths.length]));
    }
    if (byDatum.isEmpty()) {
      throw section.error(
          "there are %s widths for %s observed values; give one, or one for each, or give them by name, as in {%s: normal(0.1)}"
              .formatted(widths.length, written.size(), columns.get(0)));
    }
    NoiseLaw law = kind.equals("normal") ? NoiseLaw.NORMAL : NoiseLaw.LAPLACE;
    return Likelihood.of(
        data.data().stream()
            .map(datum -> new Term(law, constant(byDatum.getOrDefault(datum, Double.NaN))))
            .toList(),
        0);
  }

  private static Read parse(Value key) {
    WrittenNoise written = key.parse(WrittenNoise::parse);
    List<String> names = Formula.namesIn(written.width());
    Read read =
        new Read(written.law(), key.check(() -> Formula.parse(written.width(), names)), names, key);
    if (names.isEmpty() && read.law() != NoiseLaw.POISSON) {
      key.check(() -> NoiseLaw.checked(read.width().evaluate()));
    }
    return read;
  }

  private void checkDatum(Read read, Datum datum, int place) {
    if (!Double.isNaN(datum.value()) && !read.law().canGive(datum.value())) {
      throw read.key()
          .error(
              "%s, but %s is %s; use normal(SD)"
                  .formatted(
                      read.law() == NoiseLaw.POISSON
                          ? "Poisson noise needs observed counts, whole and not negative"
                          : "noise on a log scale needs observed values above 0",
                      data.layout().label(place),
                      Numbers.plain(datum.value())));
    }
  }

  private Width width(Read read, Datum datum, int place) {
    Width[] variables =
        read.names().stream().map(name -> variable(name, read, datum, place)).toArray(Width[]::new);
    if (variables.length == 0) {
      return constant(read.width().evaluate());
    }
    return (simulated, parameters) -> {
      double[] values = new double[variables.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = variables[i].of(simulated, parameters);
      }
      return read.width().evaluate(values);
    };
  }

  /** What a name in a width's formula stands for, at one datum. */
  private Width variable(String name, Read read, Datum datum, int place) {
    DataLayout.Place at = datum.place();
    ToDoubleFunction<Parameters> set = conditions.getOrDefault(at.condition(), Map.of()).get(name);
    Optional<String> output = read.key().check(() -> outputs.find(name));
    // A prior or a condition that is named after an output gives only its first value.
    if (output.filter(name::equals).isEmpty()) {
      if (drawn.contains(name)) {
        return (simulated, parameters) -> parameters.get(name);
      } else if (set != null) {
        return (simulated, parameters) -> set.applyAsDouble(parameters);
      } else if (fixed.containsKey(name)) {
        return constant(fixed.get(name));
      }
    } else if (drawn.contains(name) && read.width().toString().equals(name)) {
      return (simulated, parameters) -> parameters.get(name);
    }
    if (name.equals("output") || output.filter(at.output()::equals).isPresent()) {
      return (simulated, parameters) -> simulated[place];
    } else if (output.isPresent()) {
      Integer other = places.get(new DataLayout.Place(output.get(), at.time(), at.condition()));
      if (other == null) {
        throw read.key()
            .error(
                "%s is not in the data at the time of %s; add it there"
                    .formatted(name, data.layout().label(place)));
      }
      return (simulated, parameters) -> simulated[other];
    } else if (name.equals("time") && !Double.isNaN(at.time())) {
      return constant(at.time());
    } else if (table != null && table.columns().contains(name)) {
      return constant(cell(table, name, datum));
    } else if (name.equals("pi") || name.equals("e")) {
      return constant(name.equals("e") ? Math.E : Math.PI);
    }
    throw read.key()
        .error(
            "'%s' is neither a number nor a parameter; %sgive it a prior"
                .formatted(
                    name,
                    Spelling.nearest(name, drawn)
                        .map("did you mean '%s'? If not, "::formatted)
                        .orElse("")));
  }

  private static double cell(Table table, String name, Datum datum) {
    int column = table.columns().indexOf(name);
    if (Double.isNaN(datum.value())) {
      return datum.row() < 0 ? Double.NaN : table.numberOrNaN(datum.row(), column);
    }
    return table.number(datum.row(), column);
  }

  private static Width constant(double width) {
    return (simulated, parameters) -> width;
  }
}
