package dev.forerun.adapters.internal.data;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.internal.problem.OutputNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the rest of a study says about how to read its data.
 *
 * @param conditions each condition's values as the study has them
 * @param widthNames the names in the noise's formulas, which may be columns
 * @param positional whether a model of the study could be one that knows only the data's order
 * @param forecasts whether the data are read for a forecast, where an empty row is a place too
 */
public record DataNeeds(
    Vocabulary vocabulary,
    Map<String, Map<String, Value>> conditions,
    Set<String> widthNames,
    boolean positional,
    boolean samples,
    boolean forecasts) {
  /** The condition that a label names: as written, but for case and gaps, or as a number. */
  Optional<String> conditionOf(String label) {
    if (conditions.containsKey(label)) {
      return Optional.of(label);
    }
    List<String> alike = conditions.keySet().stream().filter(name -> isAlike(name, label)).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  private static boolean isAlike(String name, String label) {
    String number = "[-+]?\\d+([.,]\\d*)?([eE][-+]?\\d{1,3})?";
    return (name.matches(number) && label.matches(number))
        ? Double.parseDouble(name.replace(',', '.')) == Double.parseDouble(label.replace(',', '.'))
        : OutputNames.loose(name).equals(OutputNames.loose(label));
  }

  String noSuchCondition(String label) {
    return "there is no condition %s; add it under conditions, or correct it: %s"
        .formatted(Text.quote(label), new OutputNames(conditions.keySet()).choices(label));
  }
}
