package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.internal.problem.OutputNames;
import dev.forerun.core.model.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the formulas of a fit: what a column measures, and the size of its noise. They may use the
 * model's ids, the time, and parameters that only the study knows, such as a scale factor.
 */
final class Measures {
  private static final Pattern IN_BRACKETS = Pattern.compile("\\[([^\\[\\]]++)]");
  private static final Set<String> CONSTANTS = Set.of("e", "pi");
  private static final String TIME = "time";
  private static final int LONGEST_NAME = 1000;

  /** A formula, with what each of its variables stands for, and a text that ignores spelling. */
  record Measure(String label, Formula formula, List<String> variables) {}

  private final SbmlModel model;
  private final List<String> ids;
  private final List<String> ownParameters;
  private final Settings settings;

  Measures(SbmlModel model, List<String> ownParameters, Settings settings) {
    this.model = model;
    this.ownParameters = ownParameters;
    this.settings = settings;
    ids = model.ids();
  }

  /** The id that a header gives by id or name, whatever its case, gaps and trailing unit. */
  Optional<String> idOf(String header) {
    if (header.length() > LONGEST_NAME) {
      return Optional.empty();
    }
    return lookUpHeader(header).or(() -> lookUpHeader(OutputNames.withoutUnit(header)));
  }

  private Optional<String> lookUpHeader(String header) {
    Matcher brackets = IN_BRACKETS.matcher(header);
    Optional<String> id = lookUp(header);
    if (id.isPresent() || !brackets.matches()) {
      return id;
    }
    id = lookUp(brackets.group(1));
    if (id.isPresent() && model.isAmount(id.get(), settings)) {
      throw new InputException(
          "brackets mean a concentration, but %s is an amount; list it under the model's key 'concentrations', or remove them"
              .formatted(id.get()));
    }
    return id;
  }

  Measure ofId(String id) {
    return new Measure(id, Formula.parse("x", List.of("x")), List.of(id));
  }

  Measure parse(String text) {
    Optional<String> whole = model.find(text.strip());
    if (whole.isPresent()) {
      return ofId(whole.get());
    }
    Map<String, String> meanings = new LinkedHashMap<>();
    List<String> written = Formula.namesIn(text);
    // Mistakes of syntax and length come first, as looking up names takes longer.
    Formula.parse(text, written);
    for (String name : written) {
      meaning(name).ifPresent(id -> meanings.put(name, id));
    }
    String label =
        Formula.NAME
            .matcher(text)
            .replaceAll(name -> meanings.getOrDefault(name.group(), name.group()));
    return new Measure(
        label.replaceAll("\\s", ""),
        Formula.parse(text, List.copyOf(meanings.keySet())),
        List.copyOf(meanings.values()));
  }

  /** Empty for a constant of the formula language. */
  private Optional<String> meaning(String name) {
    Optional<String> exact = ownParameters.contains(name) ? Optional.of(name) : model.find(name);
    if (exact.isPresent() || CONSTANTS.contains(name)) {
      return exact;
    }
    if (name.equalsIgnoreCase(TIME)) {
      return Optional.of(TIME);
    }
    List<String> known = Stream.concat(ids.stream(), ownParameters.stream()).toList();
    return Optional.of(
        lookUp(name).orElseThrow(() -> Definition.unknown("species or parameter", name, known)));
  }

  private Optional<String> lookUp(String name) {
    Optional<String> exact = model.find(name);
    if (exact.isPresent()) {
      return exact;
    }
    String wanted = OutputNames.loose(name);
    Predicate<String> exactly = id -> model.displayName(id).equals(name);
    Predicate<String> loosely =
        id ->
            OutputNames.loose(id).equals(wanted)
                || OutputNames.loose(model.displayName(id)).equals(wanted);
    return only(name, model.species(), exactly)
        .or(() -> only(name, model.species(), loosely))
        .or(() -> only(name, ids, exactly))
        .or(() -> only(name, ids, loosely));
  }

  private static Optional<String> only(String name, List<String> ids, Predicate<String> matches) {
    List<String> found = name.isEmpty() ? List.of() : ids.stream().filter(matches).toList();
    if (found.size() > 1) {
      throw new InputException(
          Text.quote(name) + " could be any of " + found + "; write one of those ids");
    }
    return found.stream().findFirst();
  }
}
