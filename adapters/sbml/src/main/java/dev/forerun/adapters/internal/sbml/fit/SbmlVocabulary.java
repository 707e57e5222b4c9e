package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.data.Vocabulary;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.fit.Measures.Measure;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.internal.problem.OutputNames;
import dev.forerun.core.model.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Works out what each name in the data measures in an SBML model. */
final class SbmlVocabulary implements Vocabulary {
  private static final String HOW_TO_MAP =
      " (the model's key 'columns' can give a column a formula, or 'ignore')";
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(rep|replicate|well|plate|sample|subject|batch|run|experiment|index|row|date|notes?"
              + "|comments?|extra|unused|temp|temperature|n|no|)(id|no|number)?\\d*|.+(sd|sem|stderr)");
  private static final Pattern HYPHENATED =
      Pattern.compile("[\\p{L}\\p{N}_]++(-[\\p{L}\\p{N}_]++)++");

  private final SbmlModel model;
  private final Measures measures;
  private final Section section;
  private final Map<String, Measure> measured = new LinkedHashMap<>();

  SbmlVocabulary(SbmlModel model, Measures measures, Section section) {
    this.model = model;
    this.measures = measures;
    this.section = section;
  }

  @Override
  public boolean isClosed() {
    return true;
  }

  @Override
  public boolean has(String header) {
    return model.find(header).isPresent();
  }

  @Override
  public Optional<Value> timeColumn() {
    return section.find("time");
  }

  @Override
  public Map<String, Meaning> interpret(List<String> names, Set<String> numeric) {
    Map<String, Value> mapped = byName(section.find("columns"), names);
    Map<String, Meaning> meanings = new HashMap<>();
    Map<String, InputException> unknown = new LinkedHashMap<>();
    measured.clear();
    for (String name : names) {
      Value formula = mapped.get(name);
      if (formula != null && formula.text().equals("ignore")) {
        meanings.put(name, new Meaning(Kind.IGNORED, "is to be ignored"));
      } else if (formula != null) {
        meanings.put(name, measuring(name, formula.parse(measures::parse)));
      } else {
        Optional<String> id = about(name, () -> measures.idOf(name));
        try {
          meanings.put(name, read(name, id));
        } catch (InputException e) {
          unknown.put(name, e);
        }
      }
    }
    unknown.forEach((name, cause) -> meanings.put(name, unknown(name, cause)));
    refuseLookalikes(mapped.keySet());
    return meanings;
  }

  boolean hasInterpreted(List<String> names) {
    return measured.keySet().containsAll(names);
  }

  /** What a name that was interpreted as an output measures. */
  Measure measure(String name) {
    return Objects.requireNonNull(measured.get(name));
  }

  /** A map of the model's keys, under the names in the data that its own keys mean. */
  Map<String, Value> byName(Optional<Value> map, List<String> names) {
    OutputNames known = new OutputNames(names);
    Map<String, Value> values = new HashMap<>();
    map.map(Value::entries)
        .orElse(Map.of())
        .forEach(
            (key, value) -> {
              List<String> alike = known.alike(key);
              // A column that is to be ignored may have been put to use, or left out, already.
              if (alike.isEmpty() && !value.text().equals("ignore")) {
                throw value.error(
                    "there is no column " + Text.quote(key) + "; " + known.choices(key));
              }
              alike.forEach(name -> values.merge(name, value, (a, b) -> name.equals(key) ? b : a));
            });
    return values;
  }

  private Meaning read(String name, Optional<String> id) {
    Measure measure = id.map(measures::ofId).orElseGet(() -> measures.parse(name));
    if (measure.variables().isEmpty()) {
      throw Definition.unknown("species or parameter", name, model.ids());
    }
    if (id.isEmpty() && HYPHENATED.matcher(name).matches()) {
      return new Meaning(
          Kind.UNKNOWN,
          "this could be a name or a difference; put spaces around a minus sign" + HOW_TO_MAP);
    }
    if (id.isEmpty() || !model.isConstant(id.get())) {
      return measuring(name, measure);
    }
    return isBookkeeping(name)
        ? new Meaning(Kind.SPARE, "holds no measurement")
        : new Meaning(
            Kind.UNKNOWN,
            ("%s never changes in a simulation; give its value under the model's key 'parameters', or"
                    + " for several experiments under the study's key 'conditions'%s")
                .formatted(id.get(), HOW_TO_MAP));
  }

  private Meaning measuring(String name, Measure measure) {
    measured.put(name, measure);
    return new Meaning(Kind.OUTPUT, measure.label());
  }

  private static boolean isBookkeeping(String name) {
    return BOOKKEEPING.matcher(OutputNames.loose(name)).matches();
  }

  /** An extra column is harmless, but a misspelt one would quietly lose data. */
  private Meaning unknown(String name, InputException cause) {
    Set<String> seen = new HashSet<>();
    measured.values().forEach(measure -> seen.addAll(measure.variables()));
    boolean plainName = name.length() < 100 && name.matches("[\\p{L}\\p{N}_ ]+(\\s[(\\[].*)?");
    boolean nothingLeftToMean =
        plainName
            && name.length() > 2
            && seen.containsAll(model.defaultOutputs())
            && Spelling.nearest(name, model.ids()).isEmpty();
    if (nothingLeftToMean || isBookkeeping(name)) {
      return new Meaning(Kind.SPARE, "names nothing in the model");
    }
    InputException named =
        plainName ? Definition.unknown("species or parameter", name, model.ids()) : cause;
    return new Meaning(Kind.UNKNOWN, named.getMessage() + HOW_TO_MAP);
  }

  /** "X (mean)" and "X (sd)" are not two measurements of X. */
  private void refuseLookalikes(Set<String> mapped) {
    Map<String, String> headers = new HashMap<>();
    measured.forEach(
        (name, measure) -> {
          String other = mapped.contains(name) ? null : headers.put(measure.label(), name);
          if (other != null && !OutputNames.loose(other).equals(OutputNames.loose(name))) {
            throw new InputException(
                "both %s and %s could be %s; say which under the model's key 'columns'"
                    .formatted(Text.quote(other), Text.quote(name), measure.label()));
          }
        });
  }

  private static <T> T about(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException("column " + Text.quote(name) + ": " + e.getMessage(), e);
    }
  }
}
