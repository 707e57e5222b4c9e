package dev.forerun.adapters.internal.study;

import dev.forerun.core.model.InputException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A piece of a study as written. A scalar stays text until a getter says what it should be. */
sealed interface YamlNode {
  /** Where it stands, as a message names it: a file and line, or a {@code --set} option. */
  String place();

  default boolean isEmpty() {
    return false;
  }

  default InputException error(String message) {
    return new InputException(place() + ": " + message);
  }

  /** {@code start} and {@code end} are offsets in the text; a plain scalar has no quotes. */
  record Scalar(String place, String text, boolean plain, int start, int end) implements YamlNode {
    private static final Set<String> NOTHING = Set.of("", "~", "null", "Null", "NULL");

    @Override
    public boolean isEmpty() {
      return plain && NOTHING.contains(text);
    }
  }

  record Sequence(String place, List<YamlNode> items) implements YamlNode {}

  /** The entries are in the order written. */
  record Mapping(String place, Map<String, Entry> entries) implements YamlNode {}

  /** {@code place} is the key's. */
  record Entry(String place, YamlNode value) {}
}
