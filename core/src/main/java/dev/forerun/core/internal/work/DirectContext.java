package dev.forerun.core.internal.work;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The context of tasks that one thread runs by itself, with no worker pool. */
public final class DirectContext implements TaskContext {
  private final Map<String, Object> derived = new HashMap<>();
  private List<Shared> shared = List.of();

  public DirectContext with(List<Shared> parts) {
    shared = parts;
    return this;
  }

  @Override
  public boolean isCancelled() {
    return false;
  }

  @Override
  public <V> V shared(String key, Class<V> type) {
    return type.cast(
        shared.stream().filter(part -> part.key().equals(key)).findFirst().orElseThrow().value());
  }

  @Override
  public <V, D> D derived(String key, Class<V> type, Class<D> derivedType, Function<V, D> derive) {
    return derivedType.cast(derived.computeIfAbsent(key, k -> derive.apply(shared(k, type))));
  }
}
