package dev.forerun.adapters.internal.javamodel;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;

/** A class that the user wrote, checked to be of the wanted type and ready to instantiate. */
public final class UserClass<T> {
  private final Constructor<? extends T> constructor;

  private UserClass(Constructor<? extends T> constructor) {
    this.constructor = constructor;
  }

  /**
   * Runs none of the user's code. Classes loaded from equal classpaths share one class loader.
   *
   * @param classpath jars and directories of classes, searched after Forerun's own classes
   * @throws InputException if the class is missing or unsuitable
   */
  public static <T> UserClass<T> load(String name, List<Path> classpath, Class<T> type) {
    Class<?> found = Classpath.of(classpath).find(name);
    if (!type.isAssignableFrom(found)) {
      throw new InputException("the class " + name + " must implement " + type.getName());
    }
    if (Modifier.isAbstract(found.getModifiers())) {
      throw new InputException(name + " is abstract; name a class that can be instantiated");
    }
    try {
      Constructor<? extends T> constructor = found.asSubclass(type).getDeclaredConstructor();
      constructor.setAccessible(true);
      return new UserClass<>(constructor);
    } catch (NoSuchMethodException missing) {
      boolean inner = found.isMemberClass() && !Modifier.isStatic(found.getModifiers());
      String mend = inner ? "must be static" : "needs a constructor without arguments";
      throw new InputException("the class " + name + " " + mend, missing);
    } catch (LinkageError broken) {
      throw Classpath.unloadable(name, broken);
    }
  }

  /** The class that the keys {@code class} and {@code classpath} name. */
  public static <T> UserClass<T> read(Section keys, Class<T> type) {
    return keys.get("class", "my.Name").parse(name -> load(name, classpath(keys), type));
  }

  static List<Path> classpath(Section keys) {
    return keys.find("classpath").map(Value::oneOrMore).orElse(List.of()).stream()
        .map(Value::fileOrDirectory)
        .toList();
  }

  boolean is(Class<?> type) {
    return type.isAssignableFrom(constructor.getDeclaringClass());
  }

  ClassLoader loader() {
    return constructor.getDeclaringClass().getClassLoader();
  }

  /** Throws a RunFailedException, with the user's own error text, if the constructor throws. */
  public T newInstance() {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader());
    try {
      return constructor.newInstance();
    } catch (InvocationTargetException | ExceptionInInitializerError thrown) {
      throw cannotCreate(thrown.getCause() == null ? thrown : thrown.getCause());
    } catch (ReflectiveOperationException | LinkageError failure) {
      throw cannotCreate(failure);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private RuntimeException cannotCreate(Throwable cause) {
    String name = constructor.getDeclaringClass().getName();
    if (cause instanceof InputException input) {
      return input;
    }
    // A class whose initialiser failed once says so ever after, with the first failure as cause.
    if (cause instanceof NoClassDefFoundError missing
        && missing.getCause() instanceof ClassNotFoundException) {
      return Classpath.unloadable(name, missing);
    }
    Throwable first =
        cause instanceof NoClassDefFoundError && cause.getCause() != null
            ? cause.getCause()
            : cause;
    return new RunFailedException("the class " + name + " could not be created: " + first, cause);
  }
}
