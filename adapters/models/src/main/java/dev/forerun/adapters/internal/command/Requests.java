package dev.forerun.adapters.internal.command;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.forerun.core.model.Parameters;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;

/**
 * Writes the lines that ask a program for simulations.
 *
 * @param integers the parameters to send as JSON integers
 * @param settings further parameters, each already in JSON
 */
public record Requests(Set<String> integers, Map<String, String> settings) {
  byte[] line(long seed, Parameters parameters, double[] times) {
    ByteArrayOutputStream line = new ByteArrayOutputStream(128);
    try (JsonGenerator json = JsonLines.JSON.createGenerator(line)) {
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
      for (Map.Entry<String, String> setting : settings.entrySet()) {
        json.writeFieldName(setting.getKey());
        json.writeRawValue(setting.getValue());
      }
      json.writeEndObject();
      if (times.length > 0) {
        json.writeFieldName("times");
        json.writeArray(times, 0, times.length);
      }
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    return line.toByteArray();
  }
}
