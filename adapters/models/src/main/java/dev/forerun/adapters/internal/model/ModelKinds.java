package dev.forerun.adapters.internal.model;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of model that a study can name, and the one reading of a {@code model} key. */
public record ModelKinds(List<ModelKind> kinds) {
  private static final List<String> COMMON_KEYS = List.of("parameters", "files");

  /** With one more kind, which replaces any of the same key. */
  public ModelKinds with(ModelKind kind) {
    return new ModelKinds(
        Stream.concat(kinds.stream().filter(k -> !k.key().equals(kind.key())), Stream.of(kind))
            .toList());
  }

  /** The model as a simulator, whose fixed values are added to each simulation's parameters. */
  public LoadedModel load(Value model, ModelRequest request) {
    Section keys = keysOf(model, request);
    LoadedModel loaded = kindOf(model).load(keys, request);
    return new LoadedModel(
        WithFixedValues.around(loaded.factory(), new ModelInputs(keys, request).fixedNumbers()),
        loaded.outputs(),
        loaded.warnings(),
        loaded.laterWarnings());
  }

  /** The model as this interface, unless it is only a simulator. See {@link #fixedNumbers}. */
  public <T> Optional<LoadedObject<T>> loadAs(Class<T> type, Value model, ModelRequest request) {
    return kindOf(model).loadAs(type, keysOf(model, request), request);
  }

  /** What the caller of {@link #loadAs} must pass on to the model. */
  public Map<String, Double> fixedNumbers(Value model, ModelRequest request) {
    return new ModelInputs(keysOf(model, request), request).fixedNumbers();
  }

  /** The model's keys, checked. */
  public Section keysOf(Value model, ModelRequest request) {
    ModelKind kind = kindOf(model);
    Section keys = model.section(allowed(model, List.of(kind)));
    keys.find("files").ifPresent(Value::files);
    new ModelInputs(keys, request).check(kind.takesSettings());
    return keys;
  }

  private ModelKind kindOf(Value model) {
    if (!model.isMap()) {
      throw model.error(
          kinds.stream()
              .map(kind -> "{" + kind.key() + ": " + kind.example() + "}")
              .collect(Collectors.joining(", ", "write one of ", "")));
    }
    List<ModelKind> named = kinds.stream().filter(kind -> model.has(kind.key())).toList();
    if (named.size() != 1) {
      // One of these refuses it: a misspelt key, no kind, or two.
      model
          .section(allowed(model, kinds))
          .oneOf(kinds.stream().map(ModelKind::key).toArray(String[]::new));
    }
    return named.get(0);
  }

  private static List<String> allowed(Value model, List<ModelKind> kinds) {
    Set<String> keys = new LinkedHashSet<>();
    kinds.forEach(kind -> keys.add(kind.key()));
    kinds.forEach(kind -> keys.addAll(kind.keys(model)));
    keys.addAll(COMMON_KEYS);
    return List.copyOf(keys);
  }
}
