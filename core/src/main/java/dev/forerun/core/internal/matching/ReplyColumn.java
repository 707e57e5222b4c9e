package dev.forerun.core.internal.matching;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The numbers of a reply that stand for one of the data's outputs.
 *
 * @param output the place of their array in the reply
 * @param rows above 0, the numbers are that many rows of equal length
 * @param isNumber whether it is a bare number, and not a list of one
 */
record ReplyColumn(int output, int start, int stride, int length, int rows, boolean isNumber) {
  private static final String NAME_THEM = "return the outputs by name";

  int offset(int index) {
    return start + stride * index;
  }

  static ReplyColumn whole(ModelOutputs reply, int output) {
    int[] shape = reply.shape(output);
    return new ReplyColumn(
        output,
        0,
        1,
        reply.values(output).length,
        shape.length == 2 ? shape[0] : 0,
        shape.length == 0);
  }

  /** Splits a reply with no names among several outputs, whose order is known. */
  static List<ReplyColumn> split(ModelOutputs reply, List<String> outputs) {
    int count = outputs.size();
    int[] shape = reply.shape(0);
    int length = reply.values(0).length / count;
    boolean byRow = shape.length == 2 && shape[1] == count && shape[0] > 1;
    if (byRow && shape[0] == count) {
      throw new InputException(
          "the model returned %s lists of %s values, which could be a list for each of %s, or a list for each row; %s, or one flat list, column after column"
              .formatted(count, count, outputs, NAME_THEM));
    }
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                byRow
                    ? new ReplyColumn(0, i, count, length, 0, false)
                    : new ReplyColumn(0, i * length, 1, length, 0, false))
        .toList();
  }
}
