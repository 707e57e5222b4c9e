package dev.forerun.core.internal.matching;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** One experiment's own values, which the model is given beside the drawn parameters. */
public record ExperimentalCondition(String name, Map<String, ToDoubleFunction<Parameters>> values) {
  /** The only experiment of a study without conditions. */
  public static final ExperimentalCondition NONE = new ExperimentalCondition("", Map.of());

  public ExperimentalCondition {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  public static ExperimentalCondition of(String name, Map<String, Double> constants) {
    Map<String, ToDoubleFunction<Parameters>> values = new HashMap<>();
    constants.forEach((key, value) -> values.put(key, drawn -> value));
    return new ExperimentalCondition(name, values);
  }

  /** This condition, if it sets none of the drawn parameters. */
  public ExperimentalCondition apartFrom(Collection<String> drawn) {
    for (String key : values.keySet()) {
      if (drawn.contains(key)) {
        throw new InputException(
            "'%s' has a prior, and the condition %s sets it too; give the prior another name, and set %s to that name in the conditions that use it"
                .formatted(key, name, key));
      }
    }
    return this;
  }
}
