package dev.forerun.adapters.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A JSON object, written by Jackson's generator alone because its mapper is slow to start. */
final class Json {
  static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private static final int MAX_TEXT = 4000;
  private static final int DIGITS = 6;

  private final Map<String, Object> fields = new LinkedHashMap<>();

  private Json() {}

  static Json object() {
    return new Json();
  }

  /** The value is text, an enum, a number, a boolean, a double[], an object, or a list of these. */
  Json put(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  static String write(Json object) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(object, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return withoutMarkup(text.toString());
  }

  /** The same JSON, with nothing that could end a script element or open a comment in it. */
  static String withoutMarkup(String json) {
    return json.replace("<", "\\u003c");
  }

  private static void write(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Json object) {
      out.writeStartObject();
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        out.writeFieldName(field.getKey());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object element : list) {
        write(element, out);
      }
      out.writeEndArray();
    } else if (value instanceof double[] numbers) {
      writeRounded(numbers, out);
    } else if (value instanceof Number number) {
      out.writeRawValue(Double.isFinite(number.doubleValue()) ? number.toString() : "null");
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Enum<?> constant) {
      out.writeString(constant.name().toLowerCase(Locale.ROOT));
    } else {
      String text = (String) value;
      out.writeString(text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "…" : text);
    }
  }

  private static void writeRounded(double[] numbers, JsonGenerator out) throws IOException {
    int digits = digitsFor(numbers);
    out.writeStartArray();
    for (double number : numbers) {
      out.writeRawValue(rounded(number, digits));
    }
    out.writeEndArray();
  }

  /** Numbers that lie close together, far from zero, need more digits to stay apart. */
  private static int digitsFor(double[] numbers) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double number : numbers) {
      if (Double.isFinite(number)) {
        low = Math.min(low, number);
        high = Math.max(high, number);
      }
    }
    double shared = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low));
    return shared > 0 ? DIGITS + (int) Math.min(shared, 11) : DIGITS;
  }

  private static String rounded(double number, int digits) {
    if (!Double.isFinite(number)) {
      return "null";
    }
    double size = Math.abs(number);
    if (size < 1e15 && number == (double) (long) number) {
      return Long.toString((long) number);
    }
    int scale = digits - 1 - (int) Math.floor(Math.log10(size));
    if (digits > 14 || scale > 308 || size > 1e308) {
      return Double.toString(number);
    }
    long mantissa = Math.round(number * Math.pow(10, scale));
    return BigDecimal.valueOf(mantissa, scale).stripTrailingZeros().toString();
  }
}
