package dev.forerun.protocol.internal;

import com.fasterxml.jackson.core.JsonToken;
import dev.forerun.core.model.RunFailedException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the shape of a type, and of every type within it, by reflection. */
final class Shapes {
  private final Map<Class<?>, Shape> known = new HashMap<>();
  private final StringBuilder description = new StringBuilder();

  String signature() {
    return Integer.toHexString(description.toString().hashCode());
  }

  Shape of(Type type) {
    description.append(type.getTypeName()).append(' ');
    if (type instanceof ParameterizedType generic) {
      return container(generic);
    }
    if (!(type instanceof Class<?> plain)) {
      throw unsupported(type);
    }
    Shape shape = known.getOrDefault(plain, Scalars.of(plain));
    if (shape == null) {
      // A type that contains itself meets this stand-in, which looks the finished shape up.
      known.put(
          plain,
          new Shape(
              (value, out) -> finished(plain).writer().write(value, out),
              in -> finished(plain).reader().read(in)));
      shape = composite(plain);
      known.put(plain, shape);
    }
    return shape;
  }

  private Shape finished(Class<?> type) {
    return Objects.requireNonNull(known.get(type));
  }

  private Shape container(ParameterizedType type) {
    Type raw = type.getRawType();
    Type[] arguments = type.getActualTypeArguments();
    if (raw.equals(List.class)) {
      return Containers.list(of(arguments[0]));
    } else if (raw.equals(Set.class)) {
      return Containers.set(of(arguments[0]));
    } else if (raw.equals(Optional.class)) {
      return Containers.optional(of(arguments[0]));
    } else if (raw.equals(Map.class)) {
      return Containers.map(of(arguments[0]), of(arguments[1]));
    }
    throw unsupported(type);
  }

  private Shape composite(Class<?> type) {
    if (type.isArray()) {
      return Containers.array(type.getComponentType(), of(type.getComponentType()));
    } else if (type.isEnum()) {
      return constants(type);
    } else if (type.isRecord()) {
      return components(type);
    } else if (type.isSealed()) {
      return alternatives(type);
    }
    throw unsupported(type);
  }

  private Shape constants(Class<?> type) {
    List<?> constants = List.of(type.getEnumConstants());
    constants.forEach(constant -> description.append(((Enum<?>) constant).name()).append(' '));
    return new Shape(
        (value, out) -> out.writeNumber(constants.indexOf(value)),
        in -> constants.get(in.getIntValue()));
  }

  /** Read from the fields, as an accessor may make a defensive copy. */
  private Shape components(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    List<Field> fields = new ArrayList<>();
    List<Shape> shapes = new ArrayList<>();
    try {
      for (RecordComponent component : components) {
        description.append(component.getName()).append(':');
        fields.add(type.getDeclaredField(component.getName()));
        shapes.add(of(component.getGenericType()));
      }
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      fields.forEach(field -> field.setAccessible(true));
      return tuple(constructor, fields, shapes);
    } catch (ReflectiveOperationException notARecordAfterAll) {
      throw unsupported(type);
    }
  }

  private static Shape tuple(Constructor<?> constructor, List<Field> fields, List<Shape> shapes) {
    return new Shape(
        (value, out) -> {
          out.writeStartArray(value, shapes.size());
          for (int i = 0; i < shapes.size(); i++) {
            shapes.get(i).writeNullable(fields.get(i).get(value), out);
          }
          out.writeEndArray();
        },
        in -> {
          Shape.expect(JsonToken.START_ARRAY, in.currentToken());
          @Nullable Object[] values = new Object[shapes.size()];
          for (int i = 0; i < values.length; i++) {
            values[i] = shapes.get(i).readNext(in);
          }
          Shape.expect(JsonToken.END_ARRAY, in.nextToken());
          return constructor.newInstance(values);
        });
  }

  /** A value is tagged with the place of its class among those that the interface permits. */
  private Shape alternatives(Class<?> type) {
    List<Class<?>> classes =
        Arrays.stream(type.getPermittedSubclasses())
            .sorted(Comparator.comparing(Class::getName))
            .toList();
    List<Shape> shapes = classes.stream().map(this::of).toList();
    return new Shape(
        (value, out) -> {
          int tag = tagOf(value, classes);
          out.writeStartArray(value, 2);
          out.writeNumber(tag);
          shapes.get(tag).writer().write(value, out);
          out.writeEndArray();
        },
        in -> {
          Shape.expect(JsonToken.START_ARRAY, in.currentToken());
          Shape shape = shapes.get(in.nextIntValue(-1));
          in.nextToken();
          Object value = shape.reader().read(in);
          Shape.expect(JsonToken.END_ARRAY, in.nextToken());
          return value;
        });
  }

  private static int tagOf(Object value, List<Class<?>> classes) throws IOException {
    for (int tag = 0; tag < classes.size(); tag++) {
      if (classes.get(tag).isInstance(value)) {
        return tag;
      }
    }
    throw new IOException(value.getClass().getName() + " is none of " + classes);
  }

  private static RunFailedException unsupported(Type type) {
    return new RunFailedException(
        type.getTypeName()
            + " cannot pass between nodes; use records of primitives, strings, enums, arrays and"
            + " lists, under sealed interfaces");
  }
}
