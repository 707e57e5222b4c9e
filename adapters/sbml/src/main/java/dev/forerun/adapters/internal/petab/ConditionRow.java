package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.petab.PetabRow.Entry;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A row of the condition table.
 *
 * @param values by the id that each sets; a cell that is empty, NaN or that same id sets nothing
 */
record ConditionRow(String id, PetabRow row, Map<String, Entry> values) {
  private static final String ID = "conditionId";

  static Map<String, ConditionRow> read(List<Path> files) {
    Map<String, ConditionRow> conditions = new LinkedHashMap<>();
    PetabRow.byId(PetabRow.read(files, List.of(ID), List.of()), ID)
        .forEach(
            (id, row) -> {
              Map<String, Entry> values = new LinkedHashMap<>();
              targets(row).stream()
                  .filter(to -> row.has(to) && !row.text(to).equals(to))
                  .forEach(to -> values.put(to, row.entry(to)));
              conditions.put(id, new ConditionRow(id, row, values));
            });
    return conditions;
  }

  /** The ids that head the columns of this row's file. */
  static List<String> targets(PetabRow row) {
    return row.table().columns().stream()
        .filter(column -> !column.matches("(?i)condition[ _]?(id|name)"))
        .toList();
  }
}
