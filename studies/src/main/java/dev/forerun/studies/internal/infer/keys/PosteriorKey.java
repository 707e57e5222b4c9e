package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.store.StoredPosterior;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The key {@code posterior}, in any kind of study: an earlier inference's directory, or a map with
 * that under {@code run}.
 */
public record PosteriorKey(Value value, Optional<Section> keys) {
  public static PosteriorKey read(Value value, String... allowed) {
    return new PosteriorKey(
        value, value.isMap() ? Optional.of(value.section(allowed)) : Optional.empty());
  }

  public Value run() {
    return keys.map(section -> section.get("run", "runs/fit-1")).orElse(value);
  }

  /** The run's posterior.csv, which becomes one of the study's files. */
  public Path file() {
    Value run = run();
    Path named = run.study().resolve(run.text());
    Path file =
        Files.isRegularFile(named)
            ? named
            : run.study().resolve(run.text() + "/" + StoredPosterior.FILE);
    if (!Files.isRegularFile(file)) {
      throw run.error(
          "there is no %s; run the inference first, and name its --out directory (paths start from the study file's directory)"
              .formatted(FileProblem.shown(file)));
    }
    run.study().register(file);
    return file;
  }

  /** The place of the wanted model, among those of a model choice; 0 if there was none. */
  public int model(List<String> models) {
    Optional<Value> wanted = keys.flatMap(section -> section.find("model"));
    if (models.isEmpty() && wanted.isPresent()) {
      throw wanted.get().error("that inference had only one model; remove this key");
    }
    if (models.size() > 1 && wanted.isEmpty()) {
      throw value.error(
          "that inference chose between models (%s); name one, as in {run: DIR, model: %s}"
              .formatted(String.join(", ", models), models.get(0)));
    }
    return wanted.map(name -> models.indexOf(exactly(name, models))).orElse(0);
  }

  /** The parameters that it lists, if it does. */
  public Optional<List<String>> parameters(List<String> known) {
    return keys.flatMap(section -> section.find("parameters"))
        .map(
            list ->
                list.oneOrMore().stream().map(name -> exactly(name, known)).distinct().toList());
  }

  private static String exactly(Value name, List<String> known) {
    return known.contains(name.text()) ? name.text() : name.choice(known);
  }
}
