package dev.forerun.cluster.internal.shipping;

import dev.forerun.actors.internal.ClusterProvider.WorkloadRecipe;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.protocol.internal.Manifest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends a host program's classes and its recipe to worker nodes. Only here is Java serialization
 * used, as nothing else can carry a lambda, and only by a node that is sent code to run anyway.
 */
public final class HostProgram {
  /** Every node has these, and its own would be loaded first. */
  private static final Pattern INSTALLED =
      Pattern.compile(
          "(forerun-(core|protocol|actors|cluster-config)|akka-|scala-|jackson-(core|databind)|agrona-).*\\.jar");

  private HostProgram() {}

  public static StudyBundle bundle(WorkloadRecipe recipe, List<Path> further) {
    Set<Class<?>> classes = new LinkedHashSet<>();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          @Override
          protected void annotateClass(Class<?> type) {
            if (isTheHosts(type)) {
              classes.add(type);
            }
          }
        }) {
      out.writeObject(recipe);
      for (Field field : variables(classes)) {
        out.writeObject(new Variable(field.getDeclaringClass(), field.getName(), field.get(null)));
      }
      out.writeObject(null);
    } catch (NotSerializableException captured) {
      throw new InputException(
          "the recipe cannot be sent to worker nodes, as it captures a "
              + String.valueOf(captured.getMessage())
                  .replaceFirst("(.*)\\$\\$Lambda.*", "lambda of $1")
              + "; build that inside the recipe, and capture only numbers, strings, arrays and"
              + " other Serializable values, in local variables",
          captured);
    } catch (IOException | IllegalAccessException failure) {
      throw new InputException("the recipe cannot be sent to worker nodes: " + failure, failure);
    }
    Set<Path> paths = classPath(classes);
    paths.addAll(further);
    Manifest.Program program =
        new Manifest.Program(
            Base64.getEncoder().encodeToString(bytes.toByteArray()),
            paths.stream().map(Path::toString).toList());
    return StudyBundle.of(program, Path.of(""), paths);
  }

  /** A static field's value in the host, which its {@code main} may well have set. */
  private record Variable(Class<?> owner, String name, @Nullable Object value)
      implements Serializable {}

  private static List<Field> variables(Set<Class<?>> classes) {
    return classes.stream()
        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
        .filter(field -> Modifier.isStatic(field.getModifiers()))
        .filter(field -> !Modifier.isFinal(field.getModifiers()))
        .filter(field -> isPlain(field.getType()) && field.trySetAccessible())
        .toList();
  }

  private static boolean isPlain(Class<?> type) {
    return type.isArray()
        ? isPlain(type.getComponentType())
        : type.isPrimitive() || type.isEnum() || type == String.class;
  }

  private static boolean isTheHosts(Class<?> type) {
    return !type.isArray()
        && !type.isPrimitive()
        && !type.getName().matches("(java|dev\\.forerun\\.(api|core|cluster))\\..*");
  }

  private static Set<Path> classPath(Set<Class<?>> classes) {
    List<Path> all = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      all.add(Path.of(entry));
    }
    for (Class<?> type : classes) {
      URL code = type.getResource("/" + type.getName().replace('.', '/') + ".class");
      if (code == null || !List.of("file", "jar").contains(code.getProtocol())) {
        throw new InputException(
            type.getName()
                + " cannot be sent to worker nodes, as it is in no jar or class directory; compile"
                + " it with javac first");
      }
      if (type.getClassLoader() instanceof URLClassLoader loader) {
        Arrays.stream(loader.getURLs()).flatMap(HostProgram::path).forEach(all::add);
      }
    }
    // A study of sums has no code of the host's to run.
    return all.stream()
        .filter(path -> !classes.isEmpty() && Files.exists(path))
        .filter(path -> !INSTALLED.matcher(String.valueOf(path.getFileName())).matches())
        .map(path -> path.toAbsolutePath().normalize())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Stream<Path> path(URL url) {
    try {
      return url.getProtocol().equals("file") ? Stream.of(Path.of(url.toURI())) : Stream.empty();
    } catch (URISyntaxException unescaped) {
      return Stream.of(Path.of(url.getPath()));
    }
  }

  /** On a worker node. */
  public static Workload<?, ?> load(Manifest.Program program, StudyCopy copy) {
    try {
      List<URL> urls = new ArrayList<>();
      for (String entry : program.classPath()) {
        urls.add(copy.relocate(Path.of(entry)).toUri().toURL());
      }
      ClassLoader loader =
          new URLClassLoader(urls.toArray(URL[]::new), HostProgram.class.getClassLoader());
      byte[] bytes = Base64.getDecoder().decode(program.recipe());
      ObjectInputStream in =
          new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
              return Class.forName(type.getName(), false, loader);
            }
          };
      WorkloadRecipe recipe = (WorkloadRecipe) in.readObject();
      while (in.readObject() instanceof Variable variable) {
        Field field = variable.owner().getDeclaredField(variable.name());
        field.setAccessible(true);
        field.set(null, variable.value());
      }
      return recipe.build();
    } catch (IOException | ReflectiveOperationException | LinkageError failure) {
      throw new RunFailedException(
          "the host's classes cannot be loaded (%s); name any missing jar in the setting ship, and run no older Java than the host"
              .formatted(failure),
          failure);
    }
  }
}
