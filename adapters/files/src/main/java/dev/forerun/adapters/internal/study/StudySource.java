package dev.forerun.adapters.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that is needed to read a study again: on a worker node, or to resume or replay a run.
 *
 * @param name what messages call the file
 * @param directory the absolute directory that the study's paths start from
 * @param overrides each {@code key=value}, applied in order
 */
public record StudySource(String name, String text, Path directory, List<String> overrides) {
  public StudySource {
    directory = directory.toAbsolutePath();
    overrides = List.copyOf(overrides);
  }

  /** The same study with further overrides after its own. */
  public StudySource with(List<String> more) {
    return new StudySource(
        name, text, directory, Stream.concat(overrides.stream(), more.stream()).toList());
  }
}
