package dev.forerun.adapters.internal.command;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.forerun.adapters.internal.process.Lines;
import dev.forerun.core.model.ModelOutputs;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a reply's {@code outputs}: a number, lists of numbers to any depth, an object of these, or
 * a table as a list of objects. What is not finite becomes NaN.
 */
final class JsonOutputs {
  private final Map<String, Values> found = new LinkedHashMap<>();
  private final JsonParser json;
  private @Nullable String fault;

  /** The parser is at the value's first token, and is left at its last. */
  JsonOutputs(JsonParser json) throws IOException {
    this.json = json;
    read(ModelOutputs.UNNAMED);
  }

  @Nullable String fault() {
    return fault;
  }

  ModelOutputs outputs() {
    double[][] values = new double[found.size()][];
    int[][] shapes = new int[values.length][];
    int i = 0;
    for (Values each : found.values()) {
      values[i] = Arrays.copyOf(each.numbers, each.count);
      shapes[i++] = each.shape();
    }
    return ModelOutputs.of(List.copyOf(found.keySet()), values, shapes);
  }

  private void read(String name) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        read(inner(name, key));
      }
      return;
    }
    Values values = new Values();
    if (json.currentToken() != JsonToken.START_ARRAY) {
      values.add(0);
    } else if (json.nextToken() == JsonToken.START_OBJECT) {
      readRows(name);
      return;
    } else {
      values.readList(0);
    }
    keep(name, values);
  }

  private void readRows(String name) throws IOException {
    Map<String, Values> columns = new LinkedHashMap<>();
    int rows = 0;
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken(), rows++) {
      if (json.currentToken() != JsonToken.START_OBJECT) {
        fault = "\"outputs\" has a list that mixes objects with other things";
        json.skipChildren();
        continue;
      }
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        Values column = columns.computeIfAbsent(key, unused -> new Values());
        column.padTo(rows);
        column.add(1);
      }
    }
    for (Map.Entry<String, Values> column : columns.entrySet()) {
      column.getValue().padTo(rows);
      column.getValue().ragged = true;
      keep(inner(name, column.getKey()), column.getValue());
    }
  }

  /** A named output with no number in it is a remark, such as a status or a column of labels. */
  private void keep(String name, Values values) {
    if (values.odd != null && !name.isEmpty() && !values.hasNumber) {
      return;
    }
    String shown = "\"" + (name.isEmpty() ? "outputs" : name) + "\"";
    if (values.odd != null) {
      fault = shown + " must be a list of numbers, but " + values.odd;
    }
    if (found.put(name, values) != null) {
      fault = "the reply has two outputs called " + shown;
    }
  }

  private static String inner(String name, String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  private final class Values {
    private double[] numbers = new double[16];
    private int count;
    private int[] lengths = {};
    private int numberDepth = -1;
    private boolean ragged;
    private boolean hasNumber;
    private @Nullable String odd;

    /** The parser is just inside the list. */
    void readList(int depth) throws IOException {
      if (depth == lengths.length) {
        lengths = Arrays.copyOf(lengths, depth + 1);
        lengths[depth] = -1;
      }
      int length = 0;
      for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken(), length++) {
        if (json.currentToken() == JsonToken.START_ARRAY) {
          json.nextToken();
          readList(depth + 1);
        } else {
          add(depth + 1);
        }
      }
      ragged |= lengths[depth] >= 0 && lengths[depth] != length;
      lengths[depth] = length;
    }

    void add(int depth) throws IOException {
      JsonToken token = json.currentToken();
      ragged |= numberDepth >= 0 && numberDepth != depth;
      numberDepth = depth;
      hasNumber |= token.isNumeric();
      if (!token.isNumeric() && token != JsonToken.VALUE_NULL && odd == null) {
        String what = token == JsonToken.START_ARRAY ? "a list" : "an object";
        odd =
            "item %s is %s"
                .formatted(
                    count + 1,
                    token.isStructStart() ? what : "'" + Lines.shorten(json.getText()) + "'");
      }
      double value = token.isNumeric() ? json.getDoubleValue() : Double.NaN;
      json.skipChildren();
      append(Double.isFinite(value) ? value : Double.NaN);
    }

    void padTo(int length) {
      while (count < length) {
        append(Double.NaN);
      }
    }

    private void append(double value) {
      if (count == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * count);
      }
      numbers[count++] = value;
    }

    int[] shape() {
      return ragged || (count > 0 && numberDepth != lengths.length) ? new int[] {count} : lengths;
    }
  }
}
