package dev.forerun.protocol.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import dev.forerun.core.model.RunFailedException;
import java.io.IOException;

/**
 * Writes and reads the values of one declared type as CBOR, with no annotations.
 *
 * <p>The type may be built from primitives and their boxes, strings, enums, arrays, lists, sets,
 * maps, optionals, records and sealed interfaces. Any reference may be null. Doubles keep their
 * bits. The declared type alone decides which classes are instantiated: no name on the wire does.
 */
public final class Codec<V> {
  private static final CBORFactory CBOR =
      CBORFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Link.LARGEST_MESSAGE).build())
          .build();

  private final Class<V> type;
  private final Shape shape;
  private final String signature;

  private Codec(Class<V> type) {
    Shapes shapes = new Shapes();
    this.type = type;
    shape = shapes.of(type);
    signature = shapes.signature();
  }

  /** Throws a RunFailedException that names any part of the type that cannot cross nodes. */
  public static <V> Codec<V> of(Class<V> type) {
    return new Codec<>(type);
  }

  /** Equal for two codecs that can read each other's bytes. */
  public String signature() {
    return signature;
  }

  public byte[] encode(V value) {
    ByteArrayBuilder bytes = new ByteArrayBuilder(128);
    try (JsonGenerator out = CBOR.createGenerator(bytes)) {
      shape.writeNullable(value, out);
    } catch (IOException | ReflectiveOperationException | ClassCastException failure) {
      throw new RunFailedException("cannot send a " + type.getName() + ": " + failure, failure);
    }
    if (bytes.size() > Link.LARGEST_MESSAGE) {
      throw new RunFailedException("a value of more than 1 GiB cannot pass between nodes");
    }
    return bytes.toByteArray();
  }

  public V decode(byte[] bytes) {
    try (JsonParser in = CBOR.createParser(bytes)) {
      Object value = shape.readNext(in);
      if (value == null) {
        throw new IOException("it is null");
      }
      return type.cast(value);
    } catch (IOException | ReflectiveOperationException | RuntimeException failure) {
      Throwable cause = failure.getCause() == null ? failure : failure.getCause();
      throw new RunFailedException("cannot read a " + type.getName() + ": " + cause, failure);
    }
  }
}
