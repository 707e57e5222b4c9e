package dev.forerun.adapters.internal.javamodel;

import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The user's jars and class directories. */
final class Classpath {
  private static final String SUFFIX = ".class";
  private static final int MOST_NAMES_SEARCHED = 20_000;
  private static final Map<List<Path>, WeakReference<ClassLoader>> LOADERS = new HashMap<>();

  private final List<Path> entries;
  private final ClassLoader loader;

  private Classpath(List<Path> entries, ClassLoader loader) {
    this.entries = entries;
    this.loader = loader;
  }

  static synchronized Classpath of(List<Path> paths) {
    List<Path> entries = paths.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    WeakReference<ClassLoader> known = LOADERS.get(entries);
    ClassLoader loader = known == null ? null : known.get();
    if (loader == null) {
      URL[] urls = entries.stream().map(Classpath::checkedUrl).toArray(URL[]::new);
      loader = new URLClassLoader("user", urls, Classpath.class.getClassLoader());
      LOADERS.put(entries, new WeakReference<>(loader));
    }
    return new Classpath(entries, loader);
  }

  /** A nested class may be written a.Outer.Inner, as in source code. */
  Class<?> find(String name) {
    String binaryName = name;
    while (true) {
      try {
        return Class.forName(binaryName, false, loader);
      } catch (ClassNotFoundException missing) {
        int dot = binaryName.lastIndexOf('.');
        if (dot < 0) {
          throw new InputException(notFound(name), missing);
        }
        binaryName = binaryName.substring(0, dot) + '$' + binaryName.substring(dot + 1);
      } catch (LinkageError broken) {
        throw unloadable(name, broken);
      }
    }
  }

  static InputException unloadable(String name, LinkageError error) {
    String detail = String.valueOf(error.getMessage());
    String reason;
    if (error instanceof UnsupportedClassVersionError) {
      reason =
          "was compiled for a newer Java; compile it with --release " + Runtime.version().feature();
    } else if (detail.contains("wrong name")) {
      reason = "is in another package: " + detail + "; give its full name and the top directory";
    } else if (error instanceof NoClassDefFoundError) {
      reason = "needs " + detail.replace('/', '.') + "; add the jar that holds it to the classpath";
    } else {
      reason = "cannot be loaded (" + error + "); compile it again";
    }
    return new InputException("the class " + name + " " + reason, error);
  }

  private String notFound(String name) {
    if (entries.isEmpty()) {
      return "there is no class " + name + "; name the jar or directory that holds it in classpath";
    }
    List<String> known = new ArrayList<>();
    entries.forEach(entry -> known.addAll(classNames(entry)));
    String simpleName = "." + name.substring(name.lastIndexOf('.') + 1);
    String mend =
        known.stream()
            .filter(candidate -> ("." + candidate).endsWith(simpleName))
            .findFirst()
            .or(() -> Spelling.nearest(name, known))
            .map(nearest -> "did you mean " + nearest + "?")
            .orElse("compile it, and give its full name with the package");
    return "there is no class " + name + " in " + entries + "; " + mend;
  }

  private static List<String> classNames(Path entry) {
    try {
      if (Files.isDirectory(entry)) {
        try (Stream<Path> files = Files.walk(entry)) {
          return classNames(files.map(file -> entry.relativize(file).toString()));
        }
      }
      try (ZipFile jar = new ZipFile(entry.toFile())) {
        return classNames(jar.stream().map(ZipEntry::getName));
      }
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }

  private static List<String> classNames(Stream<String> files) {
    return files
        .limit(MOST_NAMES_SEARCHED)
        .filter(file -> file.endsWith(SUFFIX))
        .map(file -> file.substring(0, file.length() - SUFFIX.length()).replaceAll("[/\\\\]", "."))
        .toList();
  }

  private static URL checkedUrl(Path entry) {
    if (!Files.exists(entry)) {
      throw new InputException(
          "the classpath entry " + entry + " does not exist; build it, or correct the path");
    }
    try {
      if (!Files.isDirectory(entry)) {
        new ZipFile(entry.toFile()).close();
      }
      return entry.toUri().toURL();
    } catch (IOException notAJar) {
      throw new InputException(
          "the classpath entry " + entry + " is not a jar; name a jar or a directory of classes",
          notAJar);
    }
  }
}
