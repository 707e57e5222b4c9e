package dev.forerun.adapters.internal.study;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Applies {@code --set a.b=value}. A list's items are {@code a[0]} or {@code a.0}. */
final class Overrides {
  private Overrides() {}

  static YamlNode apply(YamlNode study, String override, String studyName) {
    String place = studyName + ", --set " + Text.quote(override);
    int equals = override.indexOf('=');
    String path = override.substring(0, Math.max(equals, 0)).strip();
    List<String> keys = List.of(path.replaceAll("\\[(\\d+)]", ".$1").split("\\.", -1));
    if (keys.contains("") || keys.size() > YamlReader.MAX_DEPTH) {
      throw new InputException(place + ": write key=value, such as stop.generations=5");
    }
    String text = override.substring(equals + 1).strip();
    YamlNode value =
        text.equals("-") || text.startsWith("*")
            ? new YamlNode.Scalar(place, text, false, 0, 0)
            : YamlReader.read(text, line -> place);
    return set(study, keys, value, place);
  }

  private static YamlNode set(YamlNode node, List<String> keys, YamlNode value, String place) {
    if (keys.isEmpty()) {
      return value;
    }
    if (node instanceof YamlNode.Sequence list) {
      return setItem(list, keys, value, place);
    }
    Map<String, YamlNode.Entry> entries = new LinkedHashMap<>();
    if (node instanceof YamlNode.Mapping mapping) {
      entries.putAll(mapping.entries());
    } else if (!node.isEmpty()) {
      throw new InputException(
          "%s: what stands before %s is a single value with no keys; set it as a whole"
              .formatted(place, Text.quote(keys.get(0))));
    }
    int used = keysInName(entries, keys);
    String key = String.join(".", keys.subList(0, used));
    YamlNode.Entry old = entries.get(key);
    if (old == null && value.isEmpty()) {
      throw new InputException(
          "%s: there is no key %s to remove; give a value after the ="
              .formatted(place, Text.quote(key)));
    } else if (used == keys.size() && value.isEmpty()) {
      entries.remove(key);
    } else {
      YamlNode inner = old == null ? new YamlNode.Scalar(place, "", true, 0, 0) : old.value();
      YamlNode changed = set(inner, keys.subList(used, keys.size()), value, place);
      entries.put(
          key,
          new YamlNode.Entry(old != null && used < keys.size() ? old.place() : place, changed));
    }
    return new YamlNode.Mapping(node.isEmpty() ? place : node.place(), entries);
  }

  /** A name in the file may itself contain dots. */
  private static int keysInName(Map<String, YamlNode.Entry> entries, List<String> keys) {
    for (int count = 1; count <= keys.size(); count++) {
      if (entries.containsKey(String.join(".", keys.subList(0, count)))) {
        return count;
      }
    }
    return 1;
  }

  private static YamlNode setItem(
      YamlNode.Sequence list, List<String> keys, YamlNode value, String place) {
    List<YamlNode> items = new ArrayList<>(list.items());
    String key = keys.get(0);
    if (!key.matches("\\d{1,9}") || Integer.parseInt(key) >= items.size()) {
      throw new InputException(
          "%s: %s is not an item of a list of %s; count from 0, or set the whole list"
              .formatted(place, Text.quote(key), items.size()));
    }
    int index = Integer.parseInt(key);
    items.set(index, set(items.get(index), keys.subList(1, keys.size()), value, place));
    return new YamlNode.Sequence(list.place(), items);
  }
}
