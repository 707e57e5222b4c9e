package dev.forerun.adapters.internal.data;

import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.matching.ArrangedData;
import dev.forerun.core.internal.matching.Datum;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A study's data as they were read.
 *
 * @param outputOf for each name in the data that is fitted, the output that it stands for
 * @param table the table that the data's rows count in
 */
public record WrittenData(
    List<Datum> data,
    ArrangedData.Form form,
    Map<String, String> outputOf,
    @Nullable Table table,
    List<String> warnings) {
  /**
   * @param outputOf in the order of writing
   * @param isReplyOrder whether a reply with no names can be trusted to follow that order
   */
  static ArrangedData.Form form(
      Map<String, String> outputOf,
      boolean isReplyOrder,
      boolean byPosition,
      String timeName,
      DataNeeds needs) {
    List<String> outputs = outputOf.values().stream().distinct().toList();
    // A class of the user's own may read the flat array by position, so there the order is kept.
    Map<String, Integer> ranks =
        needs.vocabulary().isClosed()
            ? ArrangedData.Form.inOrder(new TreeSet<>(outputs))
            : isReplyOrder && needs.positional()
                ? ArrangedData.Form.inOrder(outputs)
                : ArrangedData.Form.byName(outputs);
    return new ArrangedData.Form(
        ranks, isReplyOrder ? outputs : List.of(), byPosition, needs.samples(), timeName);
  }
}
