package dev.forerun.adapters.internal.model;

import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.Distribution;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What a study will give a model, and what it wants back.
 *
 * @param drawn the parameters with a prior
 * @param conditionValues the names that a condition sets
 * @param wholeNumbers those of either sort that a program is given as integers
 * @param usedElsewhere the drawn parameters that need no part in the model, such as noise widths
 * @param outputs the names in the data; empty if they have none
 * @param observedCount how many values the data have in a condition; 0 if there are no data
 * @param log takes each line that a model prints, from many threads
 */
public record ModelRequest(
    List<String> drawn,
    Set<String> conditionValues,
    Set<String> wholeNumbers,
    Predicate<String> usedElsewhere,
    List<String> outputs,
    int observedCount,
    Consumer<String> log) {

  public static ModelRequest of(Map<String, Distribution> priors, Consumer<String> log) {
    Set<String> whole = new HashSet<>(priors.keySet());
    whole.removeIf(name -> !Objects.requireNonNull(priors.get(name)).isDiscrete());
    return new ModelRequest(
        List.copyOf(priors.keySet()), Set.of(), whole, name -> false, List.of(), 0, log);
  }

  /** For parameters that come from elsewhere than priors. */
  public static ModelRequest of(List<String> drawn) {
    return new ModelRequest(
        drawn, Set.of(), Set.of(), name -> false, List.of(), 0, System.err::println);
  }

  /** Each condition's values as the study has them. */
  public ModelRequest under(Collection<Map<String, Value>> conditions) {
    Set<String> names = new LinkedHashSet<>();
    Set<String> fractional = new HashSet<>();
    for (Map<String, Value> condition : conditions) {
      names.addAll(condition.keySet());
      condition.forEach(
          (name, value) -> {
            if (!ModelInputs.isWrittenWhole(value)) {
              fractional.add(name);
            }
          });
    }
    Set<String> whole = new HashSet<>(wholeNumbers);
    whole.addAll(names);
    whole.removeAll(fractional);
    return new ModelRequest(drawn, names, whole, usedElsewhere, outputs, observedCount, log);
  }

  public ModelRequest usingElsewhere(Predicate<String> used) {
    return new ModelRequest(
        drawn, conditionValues, wholeNumbers, used, outputs, observedCount, log);
  }

  public ModelRequest forData(List<String> names, int count) {
    return new ModelRequest(drawn, conditionValues, wholeNumbers, usedElsewhere, names, count, log);
  }
}
