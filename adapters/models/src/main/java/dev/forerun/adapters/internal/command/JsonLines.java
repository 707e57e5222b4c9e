package dev.forerun.adapters.internal.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.forerun.core.model.Parameters;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The text of requests and replies. */
final class JsonLines {
  private static final int MOST_BRACES_TRIED = 8;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .build();

  private JsonLines() {}

  static byte[] request(long seed, Parameters parameters, Set<String> integers) {
    ByteArrayOutputStream line = new ByteArrayOutputStream(128);
    try (JsonGenerator json = JSON.createGenerator(line)) {
      json.writeStartObject();
      json.writeNumberField("seed", seed);
      json.writeObjectFieldStart("parameters");
      for (int i = 0; i < parameters.names().size(); i++) {
        String name = parameters.names().get(i);
        double value = parameters.get(i);
        if (integers.contains(name) && value == Math.rint(value) && Math.abs(value) < 0x1p63) {
          json.writeNumberField(name, (long) value);
        } else {
          json.writeNumberField(name, value);
        }
      }
      json.writeEndObject();
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    return line.toByteArray();
  }

  /** The reply that is this whole line, or null if the line is something else. */
  static @Nullable Reply reply(byte[] line) {
    boolean byteOrderMark =
        line.length > 3
            && line[0] == (byte) 0xEF
            && line[1] == (byte) 0xBB
            && line[2] == (byte) 0xBF;
    return replyFrom(line, byteOrderMark ? 3 : 0);
  }

  /** The reply at the end of a line that begins with other text, or null. */
  static @Nullable Reply replyAfterText(byte[] line) {
    Reply reply = null;
    int tried = 0;
    for (int i = line.length - 1; i > 0 && reply == null && tried < MOST_BRACES_TRIED; i--) {
      if (line[i] == '{') {
        tried++;
        reply = replyFrom(line, i);
      }
    }
    return reply;
  }

  private static @Nullable Reply replyFrom(byte[] line, int start) {
    try (JsonParser json = JSON.createParser(line, start, line.length - start)) {
      Reply reply = json.nextToken() == JsonToken.START_OBJECT ? fields(json) : null;
      return reply != null && json.nextToken() == null ? reply : null;
    } catch (IOException notJson) {
      return null;
    }
  }

  private static @Nullable Reply fields(JsonParser json) throws IOException {
    Outputs outputs = null;
    String error = null;
    Long seed = null;
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      JsonToken value = json.nextToken();
      if (name.equals("outputs")) {
        outputs = new Outputs(json);
      } else if (name.equals("error") && value == JsonToken.VALUE_STRING) {
        error = json.getText();
      } else if (name.equals("seed") && value == JsonToken.VALUE_NUMBER_INT) {
        seed = json.getLongValue();
      } else {
        json.skipChildren();
      }
    }
    if (error != null && (outputs == null || !error.isEmpty())) {
      return new Reply(
          new double[0], error.isEmpty() ? "the model gave an empty error" : error, seed);
    }
    return outputs == null ? null : new Reply(outputs.values(), outputs.fault, seed);
  }

  /** A number, or lists of numbers to any depth, read in order. */
  private static final class Outputs {
    private double[] values = new double[16];
    private int count;
    private @Nullable String fault;

    Outputs(JsonParser json) throws IOException {
      int depth = 0;
      do {
        JsonToken token = json.currentToken();
        if (token == JsonToken.START_ARRAY) {
          depth++;
        } else if (token == JsonToken.END_ARRAY) {
          depth--;
        } else {
          add(token, json);
        }
      } while (depth > 0 && json.nextToken() != null);
    }

    private void add(JsonToken token, JsonParser json) throws IOException {
      if (!token.isNumeric() && token != JsonToken.VALUE_NULL && fault == null) {
        fault =
            "\"outputs\" must be a list of numbers, but item "
                + (count + 1)
                + " is "
                + (token.isStructStart() ? "an object" : "'" + Lines.shorten(json.getText()) + "'");
      }
      double value = token.isNumeric() ? json.getDoubleValue() : Double.NaN;
      json.skipChildren();
      if (count == values.length) {
        values = Arrays.copyOf(values, 2 * count);
      }
      values[count++] = Double.isFinite(value) ? value : Double.NaN;
    }

    double[] values() {
      return Arrays.copyOf(values, count);
    }
  }
}
