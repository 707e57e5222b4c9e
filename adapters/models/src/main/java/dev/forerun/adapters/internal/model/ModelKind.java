package dev.forerun.adapters.internal.model;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import java.util.List;
import java.util.Optional;

/** One way to bring a model. To add another, implement this and register it with the others. */
public interface ModelKind {
  /** The key under {@code model} that names this kind. */
  String key();

  /** A value of that key, for messages. */
  String example();

  /** Its further keys. {@code parameters} and {@code files} belong to every kind. */
  List<String> keys(Value model);

  /** Runs none of the user's code. The fixed values reach the model among its parameters. */
  LoadedModel load(Section keys, ModelRequest request);

  /** Whether a fixed value may be a text, a list or a map: {@link ModelInputs#settings}. */
  default boolean takesSettings() {
    return false;
  }

  /** The model as another Java interface than a simulator's, if this kind can give that. */
  default <T> Optional<LoadedObject<T>> loadAs(Class<T> type, Section keys, ModelRequest request) {
    return Optional.empty();
  }
}
