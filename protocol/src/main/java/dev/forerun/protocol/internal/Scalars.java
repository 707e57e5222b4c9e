package dev.forerun.protocol.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shapes that have no parts. Arrays of numbers go as plain bytes, at the speed of a copy. */
final class Scalars {
  private static final Map<Class<?>, Shape> SHAPES = new HashMap<>();

  static {
    add(
        (v, out) -> out.writeBoolean((Boolean) v),
        JsonParser::getBooleanValue,
        boolean.class,
        Boolean.class);
    add((v, out) -> out.writeNumber((Byte) v), JsonParser::getByteValue, byte.class, Byte.class);
    add(
        (v, out) -> out.writeNumber((Short) v),
        JsonParser::getShortValue,
        short.class,
        Short.class);
    add(
        (v, out) -> out.writeNumber((Integer) v),
        JsonParser::getIntValue,
        int.class,
        Integer.class);
    add((v, out) -> out.writeNumber((Long) v), JsonParser::getLongValue, long.class, Long.class);
    add(
        (v, out) -> out.writeNumber((Float) v),
        JsonParser::getFloatValue,
        float.class,
        Float.class);
    add(
        (v, out) -> out.writeNumber((Double) v),
        JsonParser::getDoubleValue,
        double.class,
        Double.class);
    add((v, out) -> out.writeString(wellFormed((String) v)), JsonParser::getText, String.class);
    add(
        (v, out) -> out.writeString(v.toString()),
        in -> Duration.parse(in.getText()),
        Duration.class);
    add((v, out) -> out.writeNull(), JsonParser::getText, Void.class);
    add((v, out) -> out.writeBinary((byte[]) v), JsonParser::getBinaryValue, byte[].class);
    add(
        (v, out) -> out.writeBinary(pack((double[]) v)),
        in -> doubles(in.getBinaryValue()),
        double[].class);
    add(
        (v, out) -> out.writeBinary(pack((long[]) v)),
        in -> longs(in.getBinaryValue()),
        long[].class);
    add((v, out) -> out.writeBinary(pack((int[]) v)), in -> ints(in.getBinaryValue()), int[].class);
  }

  private Scalars() {}

  static @Nullable Shape of(Class<?> type) {
    return SHAPES.get(type);
  }

  private static void add(Shape.Writer writer, Shape.Reader reader, Class<?>... types) {
    for (Class<?> type : types) {
      SHAPES.put(type, new Shape(writer, reader));
    }
  }

  /** An error's text may have been cut in the middle of a character, which CBOR would refuse. */
  private static String wellFormed(String text) {
    return text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)
        ? new String(text.getBytes(UTF_8), UTF_8)
        : text;
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] pack(double[] values) {
    byte[] bytes = new byte[Math.multiplyExact(values.length, Double.BYTES)];
    view(bytes).asDoubleBuffer().put(values);
    return bytes;
  }

  private static byte[] pack(long[] values) {
    byte[] bytes = new byte[Math.multiplyExact(values.length, Long.BYTES)];
    view(bytes).asLongBuffer().put(values);
    return bytes;
  }

  private static byte[] pack(int[] values) {
    byte[] bytes = new byte[Math.multiplyExact(values.length, Integer.BYTES)];
    view(bytes).asIntBuffer().put(values);
    return bytes;
  }

  private static double[] doubles(byte[] bytes) {
    double[] values = new double[bytes.length / Double.BYTES];
    view(bytes).asDoubleBuffer().get(values);
    return values;
  }

  private static long[] longs(byte[] bytes) {
    long[] values = new long[bytes.length / Long.BYTES];
    view(bytes).asLongBuffer().get(values);
    return values;
  }

  private static int[] ints(byte[] bytes) {
    int[] values = new int[bytes.length / Integer.BYTES];
    view(bytes).asIntBuffer().get(values);
    return values;
  }
}
