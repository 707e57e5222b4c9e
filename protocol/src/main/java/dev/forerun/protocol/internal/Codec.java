package dev.forerun.protocol.internal;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.jsontype.TypeResolverBuilder;
import com.fasterxml.jackson.databind.jsontype.impl.StdTypeResolverBuilder;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.forerun.core.model.RunFailedException;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the values of one declared type as CBOR, with no annotations.
 *
 * <p>The type may be built from primitives and their boxes, strings, enums, arrays, lists, sets,
 * maps, records and sealed interfaces. Any reference may be null. Doubles keep their bits, and
 * collections their order. Only classes that the declared type permits are instantiated.
 */
public final class Codec<V> {
  private static final List<Type> COLLECTIONS = List.of(List.class, Set.class, Map.class);
  private static final ObjectMapper CBOR =
      CBORMapper.builder(
              CBORFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Link.LARGEST_MESSAGE).build())
                  // An error's text may have been cut in the middle of a character.
                  .enable(CBORGenerator.Feature.LENIENT_UTF_ENCODING)
                  .build())
          .annotationIntrospector(new Conventions())
          // Fields, as an accessor may make a defensive copy.
          .visibility(PropertyAccessor.ALL, Visibility.NONE)
          .visibility(PropertyAccessor.FIELD, Visibility.ANY)
          .visibility(PropertyAccessor.CREATOR, Visibility.ANY)
          .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
          .addModule(new SimpleModule().addAbstractTypeMapping(Set.class, LinkedHashSet.class))
          .build();

  private final Class<V> type;
  private final List<String> parts = new ArrayList<>();
  private final ObjectWriter writer;
  private final ObjectReader reader;

  private Codec(Class<V> type) {
    this.type = type;
    describe(type);
    writer = CBOR.writerFor(type);
    reader = CBOR.readerFor(type);
  }

  /** Throws a RunFailedException that names any part of the type that cannot cross nodes. */
  public static <V> Codec<V> of(Class<V> type) {
    return new Codec<>(type);
  }

  /** Equal for two codecs that can read each other's bytes. */
  public String signature() {
    return Integer.toHexString(parts.hashCode());
  }

  public byte[] encode(Object value) {
    try {
      byte[] bytes = writer.writeValueAsBytes(type.cast(value));
      if (bytes.length > Link.LARGEST_MESSAGE) {
        throw new RunFailedException("a value of more than 1 GiB cannot pass between nodes");
      }
      return bytes;
    } catch (IOException failure) {
      throw new RunFailedException("cannot send a " + type.getName() + ": " + failure, failure);
    }
  }

  public V decode(byte[] bytes) {
    try {
      return reader.readValue(bytes);
    } catch (IOException failure) {
      throw new RunFailedException("cannot read a " + type.getName() + ": " + failure, failure);
    }
  }

  /** Jackson would quietly leave out, or fail late on, what this refuses. */
  private void describe(Type part) {
    boolean known = parts.contains(part.getTypeName());
    parts.add(part.getTypeName());
    if (known) {
      return;
    }
    Class<?> plain = part instanceof Class<?> named ? named : Object.class;
    if (part instanceof ParameterizedType generic && COLLECTIONS.contains(generic.getRawType())) {
      Arrays.stream(generic.getActualTypeArguments()).forEach(this::describe);
    } else if (plain.isArray()) {
      describe(plain.getComponentType());
    } else if (plain.isEnum()) {
      parts.add(Arrays.toString(plain.getEnumConstants()));
    } else if (plain.isRecord()) {
      for (RecordComponent component : plain.getRecordComponents()) {
        parts.add(component.getName() + ":");
        describe(component.getGenericType());
      }
    } else if (plain.isSealed()) {
      Arrays.stream(plain.getPermittedSubclasses()).forEach(this::describe);
    } else if (!List.of(String.class, Void.class).contains(plain)
        && ClassUtil.primitiveType(plain) == null) {
      throw new RunFailedException(
          part.getTypeName()
              + " cannot pass between nodes; use records of primitives, strings, enums, arrays and"
              + " lists, under sealed interfaces");
    }
  }

  /** A record is the array of its components; under a sealed interface its name goes first. */
  private static final class Conventions extends NopAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public JsonFormat.@Nullable Value findFormat(Annotated part) {
      return part instanceof AnnotatedClass && part.getRawType().isRecord()
          ? JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY)
          : null;
    }

    @Override
    public @Nullable TypeResolverBuilder<?> findTypeResolver(
        MapperConfig<?> config, AnnotatedClass declared, JavaType base) {
      return findSubtypes(declared).isEmpty()
          ? null
          : new StdTypeResolverBuilder()
              .init(JsonTypeInfo.Id.NAME, null)
              .inclusion(JsonTypeInfo.As.WRAPPER_ARRAY);
    }

    @Override
    public List<NamedType> findSubtypes(Annotated part) {
      Class<?> base = part.getRawType();
      return !base.isSealed() || !base.isInterface()
          ? List.of()
          : Arrays.stream(base.getPermittedSubclasses())
              .map(one -> new NamedType(one, one.getName().replace(base.getPackageName(), "")))
              .toList();
    }
  }
}
