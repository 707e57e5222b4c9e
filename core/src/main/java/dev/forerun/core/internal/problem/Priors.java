package dev.forerun.core.internal.problem;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model's prior while it is being stated. Each method returns a changed copy.
 *
 * @param constraints each is made once the names of all the parameters are known
 */
public record Priors(
    @Nullable InheritedPrior inherited,
    Map<String, Distribution> own,
    List<Function<List<String>, Constraint>> constraints) {
  public static final Priors NONE = new Priors(null, Map.of(), List.of());

  public Priors and(String name, Distribution prior) {
    Map<String, Distribution> more = new LinkedHashMap<>(own);
    if (more.put(name, prior) != null) {
      throw twice(name);
    }
    return new Priors(inherited, more, constraints);
  }

  public Priors inheriting(InheritedPrior earlier) {
    if (inherited != null) {
      throw new InputException("a model can take its priors from one earlier posterior; keep one");
    }
    return new Priors(earlier, own, constraints);
  }

  public Priors constrained(Function<List<String>, Constraint> constraint) {
    return new Priors(
        inherited, own, Stream.concat(constraints.stream(), Stream.of(constraint)).toList());
  }

  /** Every parameter. The inherited ones come first, each with its prior in the earlier study. */
  public Map<String, Distribution> all() {
    Map<String, Distribution> all =
        new LinkedHashMap<>(inherited == null ? Map.of() : inherited.earlierPriors());
    own.forEach(
        (name, prior) -> {
          if (all.put(name, prior) != null) {
            throw twice(name);
          }
        });
    return all;
  }

  public ParameterSpace space() {
    Map<String, Distribution> all = all();
    List<String> names = List.copyOf(all.keySet());
    return new ParameterSpace(
        all, constraints.stream().map(constraint -> constraint.apply(names)).toList(), inherited);
  }

  private static InputException twice(String name) {
    return new InputException("the parameter '" + name + "' has two priors; keep one");
  }
}
