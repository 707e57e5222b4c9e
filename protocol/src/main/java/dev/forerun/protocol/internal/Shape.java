package dev.forerun.protocol.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** How the values of one type are written and read. */
record Shape(Writer writer, Reader reader) {
  interface Writer {
    void write(Object value, JsonGenerator out) throws IOException, ReflectiveOperationException;
  }

  /** Starts on the value's first token, and ends on its last. */
  interface Reader {
    Object read(JsonParser in) throws IOException, ReflectiveOperationException;
  }

  void writeNullable(@Nullable Object value, JsonGenerator out)
      throws IOException, ReflectiveOperationException {
    if (value == null) {
      out.writeNull();
    } else {
      writer.write(value, out);
    }
  }

  @Nullable Object readNext(JsonParser in) throws IOException, ReflectiveOperationException {
    in.nextToken();
    return readCurrent(in);
  }

  @Nullable Object readCurrent(JsonParser in) throws IOException, ReflectiveOperationException {
    if (in.currentToken() == null) {
      throw new EOFException("the value is cut short");
    }
    return in.currentToken() == JsonToken.VALUE_NULL ? null : reader.read(in);
  }

  static void expect(JsonToken wanted, @Nullable JsonToken found) throws IOException {
    if (found != wanted) {
      throw new IOException("expected " + wanted + " but found " + found);
    }
  }
}
