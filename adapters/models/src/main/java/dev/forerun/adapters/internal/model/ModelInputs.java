package dev.forerun.adapters.internal.model;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Every value that a model is given: drawn, set by a condition, or fixed under its own key. */
public final class ModelInputs {
  private final ModelRequest request;
  private final Map<String, Value> fixed;

  public ModelInputs(Section keys, ModelRequest request) {
    this.request = request;
    fixed = keys.find("parameters").map(Value::entries).orElse(Map.of());
  }

  /** The numbers' names, which are those of the model's {@link Parameters}. */
  public List<String> names() {
    Set<String> names = new LinkedHashSet<>(request.drawn());
    names.addAll(request.conditionValues());
    names.addAll(fixedNumbers().keySet());
    return List.copyOf(names);
  }

  public Map<String, Double> fixedNumbers() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    fixed.forEach(
        (name, value) -> {
          if (value.isNumber()) {
            numbers.put(name, value.number());
          }
        });
    return numbers;
  }

  /** The fixed values that are not numbers. */
  public Map<String, Value> settings() {
    Map<String, Value> settings = new LinkedHashMap<>(fixed);
    settings.values().removeIf(Value::isNumber);
    return settings;
  }

  /** Those with an integer prior, and those that are always written without a point. */
  public Set<String> wholeNumbers() {
    Set<String> whole = new HashSet<>(request.wholeNumbers());
    fixed.forEach(
        (name, value) -> {
          if (!isWrittenWhole(value)) {
            whole.remove(name);
          } else if (!request.conditionValues().contains(name)) {
            whole.add(name);
          }
        });
    return whole;
  }

  static boolean isWrittenWhole(Value value) {
    return value.isNumber() && !value.text().matches("(?s).*[.eE].*");
  }

  /** Each of {@link #settings} as JSON. */
  public Map<String, String> settingsAsJson() {
    Map<String, String> json = new LinkedHashMap<>();
    settings().forEach((name, value) -> json.put(name, json(value)));
    return json;
  }

  private static String json(Value value) {
    if (value.isList()) {
      return value.list().stream()
          .map(ModelInputs::json)
          .collect(Collectors.joining(",", "[", "]"));
    }
    if (value.isMap()) {
      return value.entries().entrySet().stream()
          .map(entry -> quoted(entry.getKey()) + ":" + json(entry.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    }
    if (value.isEmpty()) {
      return "null";
    }
    if (value.isNumber()) {
      return isWrittenWhole(value)
          ? Long.toString(value.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE))
          : Double.toString(value.number());
    }
    String text = value.text();
    return text.matches("(?i)true|false") ? text.toLowerCase(Locale.ROOT) : quoted(text);
  }

  public static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  /** Refuses a value that is given twice, or that this kind of model cannot be given. */
  void check(boolean takesSettings) {
    fixed.forEach(
        (name, value) -> {
          if (request.drawn().contains(name)) {
            throw value.error(
                name + " is drawn too, from a prior or posterior; keep one of the two");
          }
          if (!value.isList() && !value.isMap() && isDistribution(value.text())) {
            throw value.error(
                "this is a distribution, and a value here is fixed; move it under priors");
          }
          // "1,5" and "1 000" are mistakes, and not texts.
          boolean single = !value.isList() && !value.isMap();
          if (!takesSettings
              || request.conditionValues().contains(name)
              || (single && value.text().matches("[-+]?\\d[\\d.,' ]*"))) {
            value.number();
          }
        });
  }

  private static boolean isDistribution(String text) {
    try {
      return text.contains("(") && !Distribution.parse(text).toString().isEmpty();
    } catch (InputException other) {
      return false;
    }
  }

  /** The names of everything that only the model can give a meaning to. */
  public List<String> needingUse() {
    Set<String> names = new LinkedHashSet<>(names());
    names.addAll(fixed.keySet());
    names.removeIf(request.usedElsewhere());
    return List.copyOf(names);
  }

  /**
   * A warning for each value that is not among those read.
   *
   * @param complaint says so of a quoted name, as in "the formula does not use %s"
   */
  public List<String> unread(Collection<String> read, String complaint) {
    List<String> spare = read.stream().filter(name -> !names().contains(name)).toList();
    return needingUse().stream()
        .filter(name -> !read.contains(name))
        .map(
            name ->
                complaint.replace("%s", "'" + name + "'")
                    + (request.drawn().contains(name)
                        ? ", so the data say nothing about it"
                        : ", so its value has no effect")
                    + Spelling.nearest(name, spare)
                        .map("; did you mean '%s'?"::formatted)
                        .orElse(""))
        .toList();
  }
}
