package dev.forerun.adapters.internal.model;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.NamedModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code builtin}: one of the models that come with Forerun. */
public record BuiltinKind(List<BuiltinModel<?>> models) implements ModelKind {
  @Override
  public String key() {
    return "builtin";
  }

  @Override
  public String example() {
    return "NAME";
  }

  @Override
  public List<String> keys(Value model) {
    Value name = model.entries().get(key());
    List<BuiltinModel<?>> named =
        models.stream()
            .filter(
                each -> name != null && each.name().equalsIgnoreCase(name.text().replace('_', '-')))
            .toList();
    return (named.isEmpty() ? models : named).stream().flatMap(m -> m.keys().stream()).toList();
  }

  @Override
  public LoadedModel load(Section keys, ModelRequest request) {
    BuiltinModel<?> builtin = chosen(NamedModel.class, keys);
    ModelInputs inputs = new ModelInputs(keys, request);
    for (String parameter : builtin.needed()) {
      if (!inputs.names().contains(parameter)) {
        throw keys.error(
            "%s needs a prior for '%s'; under priors, give one for each of %s, or fix it under parameters"
                .formatted(builtin.name(), parameter, String.join(", ", builtin.needed())));
      }
    }
    for (String key : builtin.keys()) {
      if (keys.has(key) && inputs.names().contains(key)) {
        throw keys.get(key).error("this is among the parameters too; keep one of the two");
      }
    }
    Supplier<?> instances = builtin.create().apply(keys, request);
    return new LoadedModel(
        () -> (NamedModel) instances.get(),
        List.of(),
        inputs.unread(
            Stream.concat(builtin.needed().stream(), builtin.keys().stream()).toList(),
            builtin.name() + " has no parameter %s"));
  }

  @Override
  public <T> Optional<LoadedObject<T>> loadAs(Class<T> type, Section keys, ModelRequest request) {
    Supplier<?> instances = chosen(type, keys).create().apply(keys, request);
    return Optional.of(new LoadedObject<>(() -> type.cast(instances.get()), List.of()));
  }

  private BuiltinModel<?> chosen(Class<?> type, Section keys) {
    List<BuiltinModel<?>> suitable = models.stream().filter(m -> m.type() == type).toList();
    List<String> names = suitable.stream().map(BuiltinModel::name).toList();
    return suitable.get(names.indexOf(keys.get(key()).choice(names)));
  }
}
