package dev.forerun.adapters.internal.process;

import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/**
 * Notices a script that writes a file of a fixed name, which all workers then share. A file counts
 * if the script spells its name and it changes during the run.
 */
public final class SharedFiles {
  private static final Pattern FILE_NAME =
      Pattern.compile("(?<![\\w./-])[\\w./-]{1,200}\\.[A-Za-z]\\w{0,7}(?![\\w(])");
  private static final int MOST_BYTES = 1 << 20;

  private final Path directory;
  private final Map<String, Optional<FileTime>> before = new TreeMap<>();
  private final AtomicInteger workers = new AtomicInteger();

  public SharedFiles(Collection<Path> scripts, Path directory) {
    this.directory = directory;
    for (Path script : scripts) {
      FILE_NAME
          .matcher(start(script))
          .results()
          .forEach(name -> before.computeIfAbsent(name.group(), this::changedAt));
    }
    before.keySet().removeIf(name -> name.endsWith(".log"));
  }

  private static String start(Path script) {
    try (var in = Files.newInputStream(script)) {
      return new String(in.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1);
    } catch (IOException notAFile) {
      return "";
    }
  }

  private Optional<FileTime> changedAt(String name) {
    try {
      Path file = directory.resolve(name);
      return Files.isRegularFile(file)
          ? Optional.of(Files.getLastModifiedTime(file))
          : Optional.empty();
    } catch (IOException removed) {
      return Optional.empty();
    }
  }

  /** The same models, counted as workers open them. */
  public NamedModelFactory watching(NamedModelFactory models) {
    return new NamedModelFactory() {
      @Override
      public NamedModel open() throws Exception {
        workers.incrementAndGet();
        return models.open();
      }

      @Override
      public boolean restartsWhenCancelled() {
        return models.restartsWhenCancelled();
      }
    };
  }

  public List<String> warnings() {
    List<String> changed =
        workers.get() < 2
            ? List.of()
            : before.keySet().stream()
                .filter(name -> !changedAt(name).equals(before.get(name)))
                .toList();
    return changed.isEmpty()
        ? List.of()
        : List.of(
            "the model wrote %s, which all workers share. If it reads that back, simulations have mixed up their results and this run is wrong; give each simulation a directory of its own, as 'run' does, or use --workers 1"
                .formatted(String.join(", ", changed)));
  }
}
