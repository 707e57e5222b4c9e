package dev.forerun.protocol.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shapes of arrays and collections. All keep their order, which a sum may depend on. */
final class Containers {
  private Containers() {}

  static Shape list(Shape item) {
    return sequence(item, value -> (List<?>) value, Collections::unmodifiableList);
  }

  static Shape set(Shape item) {
    return sequence(
        item,
        value -> (Collection<?>) value,
        items -> Collections.unmodifiableSet(new LinkedHashSet<>(items)));
  }

  static Shape optional(Shape item) {
    return sequence(
        item,
        value -> ((Optional<?>) value).stream().toList(),
        items -> items.stream().findFirst());
  }

  static Shape array(Class<?> itemType, Shape item) {
    return sequence(
        item,
        array ->
            IntStream.range(0, Array.getLength(array)).mapToObj(i -> Array.get(array, i)).toList(),
        items -> {
          Object array = Array.newInstance(itemType, items.size());
          for (int i = 0; i < items.size(); i++) {
            Array.set(array, i, items.get(i));
          }
          return array;
        });
  }

  static Shape map(Shape key, Shape item) {
    return new Shape(
        (value, out) -> {
          out.writeStartArray();
          for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
            key.writeNullable(entry.getKey(), out);
            item.writeNullable(entry.getValue(), out);
          }
          out.writeEndArray();
        },
        in -> {
          Shape.expect(JsonToken.START_ARRAY, in.currentToken());
          Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
          while (in.nextToken() != JsonToken.END_ARRAY) {
            map.put(key.readCurrent(in), item.readNext(in));
          }
          return Collections.unmodifiableMap(map);
        });
  }

  private static Shape sequence(
      Shape item,
      Function<Object, Collection<?>> items,
      Function<List<@Nullable Object>, Object> build) {
    return new Shape(
        (value, out) -> {
          out.writeStartArray();
          for (Object each : items.apply(value)) {
            item.writeNullable(each, out);
          }
          out.writeEndArray();
        },
        in -> build.apply(readItems(item, in)));
  }

  private static List<@Nullable Object> readItems(Shape item, JsonParser in)
      throws IOException, ReflectiveOperationException {
    Shape.expect(JsonToken.START_ARRAY, in.currentToken());
    List<@Nullable Object> items = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      items.add(item.readCurrent(in));
    }
    return items;
  }
}
