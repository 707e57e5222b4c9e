package dev.forerun.adapters.internal.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.forerun.core.model.ModelOutputs;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The text of replies. */
final class JsonLines {
  private static final int MOST_BRACES_TRIED = 8;
  static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .build();

  private JsonLines() {}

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
    JsonOutputs outputs = null;
    String error = null;
    Long seed = null;
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      JsonToken value = json.nextToken();
      if (name.equals("outputs")) {
        outputs = new JsonOutputs(json);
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
          ModelOutputs.unnamed(), error.isEmpty() ? "the model gave an empty error" : error, seed);
    }
    return outputs == null ? null : new Reply(outputs.outputs(), outputs.fault(), seed);
  }
}
