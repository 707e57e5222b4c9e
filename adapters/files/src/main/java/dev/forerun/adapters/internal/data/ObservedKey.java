package dev.forerun.adapters.internal.data;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The forms of a study's {@code observed} key. */
public final class ObservedKey {
  private static final List<String> TABLE_KEYS =
      List.of("table", "columns", "ignore", "time", "condition", "name", "value", "match");

  private ObservedKey() {}

  public static WrittenData read(Value observed, DataNeeds needs) {
    if (observed.isList() || observed.isNumber()) {
      return ListedData.read(observed, Optional.empty(), needs);
    }
    if (!observed.isMap()) {
      return new DataTable(observed, Map.of(), needs).read();
    }
    List<String> all = Stream.concat(TABLE_KEYS.stream(), Stream.of("values", "times")).toList();
    if (observed.section(all).oneOf("table", "values").equals("table")) {
      return new DataTable(observed.section(TABLE_KEYS).get("table"), observed.entries(), needs)
          .read();
    }
    Section section = observed.section("values", "times");
    return ListedData.read(section.get("values"), section.find("times"), needs);
  }
}
