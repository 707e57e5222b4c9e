package dev.forerun.adapters.internal.study;

import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A map with a fixed set of keys. An unknown key is refused before any is found missing. */
public final class Section {
  private final Value whole;
  private final List<String> keys;
  private final Map<String, Value> entries;

  Section(Value whole, List<String> keys) {
    this.whole = whole;
    this.keys = keys;
    this.entries = whole.entries();
    for (String key : entries.keySet()) {
      if (!keys.contains(key)) {
        throw whole.unknownKey(key, mendFor(key));
      }
    }
  }

  private String mendFor(String key) {
    if (key.contains(":") || key.contains("=")) {
      return "write 'key: value', with a colon and a space";
    }
    List<String> shown = keys.stream().filter(known -> !known.startsWith("$")).toList();
    return Spelling.nearest(key, shown)
        .map(near -> "did you mean '" + near + "'?")
        .orElse("check its indentation; the keys here are " + String.join(", ", shown));
  }

  public boolean has(String key) {
    return find(key).isPresent();
  }

  public Optional<Value> find(String key) {
    if (!keys.contains(key)) {
      throw new IllegalStateException(key + " was not declared among " + keys);
    }
    return Optional.ofNullable(entries.get(key));
  }

  /** A key that must be there. */
  public Value get(String key) {
    return find(key).orElseThrow(() -> error("the key '" + key + "' is missing; add it"));
  }

  /** A key that must be there, with an example of its value for the message if it is not. */
  public Value get(String key, String example) {
    return find(key)
        .orElseThrow(
            () ->
                error(
                    "the key '%s' is missing; add it, as in '%s: %s'"
                        .formatted(key, key, example)));
  }

  /** The one of these keys that is there; none or several is an error. */
  public String oneOf(String... alternatives) {
    List<String> given = Arrays.stream(alternatives).filter(this::has).toList();
    if (given.isEmpty()) {
      throw error("a key is missing; add one of " + String.join(", ", alternatives));
    }
    if (given.size() > 1) {
      throw get(given.get(1)).error("cannot stand beside '" + given.get(0) + "'; keep one of them");
    }
    return given.get(0);
  }

  /** A nested section, which is empty where the key is absent. */
  public Section section(String key, String... innerKeys) {
    return find(key).orElseGet(() -> whole.absent(key)).section(innerKeys);
  }

  public boolean flag(String key, boolean fallback) {
    return find(key).map(Value::flag).orElse(fallback);
  }

  public double number(String key, double fallback) {
    return find(key).map(Value::number).orElse(fallback);
  }

  /** Both bounds are allowed, here and below. The fallback need not lie between them. */
  public double number(String key, double fallback, double min, double max) {
    return find(key).map(value -> value.number(min, max)).orElse(fallback);
  }

  public double positive(String key, double fallback) {
    return find(key).map(Value::positive).orElse(fallback);
  }

  public int integer(String key, int fallback, int min, int max) {
    return find(key).map(value -> value.integer(min, max)).orElse(fallback);
  }

  public long wholeNumber(String key, long fallback, long min, long max) {
    return find(key).map(value -> value.wholeNumber(min, max)).orElse(fallback);
  }

  /** The constant {@code LOOK_AHEAD} is spelt {@code look-ahead}. */
  public <E extends Enum<E>> E choice(String key, E fallback) {
    return find(key).map(value -> value.choice(fallback.getDeclaringClass())).orElse(fallback);
  }

  /** An error about the section as a whole. */
  public InputException error(String message) {
    return whole.error(message);
  }
}
