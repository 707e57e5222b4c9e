package dev.forerun.adapters.internal.run;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.forerun.adapters.internal.io.AtomicFile;
import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** run.json: where the study came from, and which files in the directory are the run's own. */
record RunManifest(
    String kind,
    long seed,
    String name,
    Path directory,
    List<String> overrides,
    List<String> files) {
  static final String FILE = "run.json";
  private static final int FORMAT_VERSION = 1;

  RunManifest withFiles(List<String> newFiles) {
    return new RunManifest(kind, seed, name, directory, overrides, List.copyOf(newFiles));
  }

  void write(Path runDirectory) {
    Summary json =
        new Summary()
            .put("format_version", FORMAT_VERSION)
            .put("study", kind)
            .put("seed", seed)
            .put("study_file", name)
            .put("study_directory", directory)
            .put("overrides", overrides)
            .put("files", files);
    AtomicFile.write(runDirectory.resolve(FILE), json.toJson());
  }

  static RunManifest read(Path runDirectory) {
    Path file = runDirectory.resolve(FILE);
    try (JsonParser in = Summary.FACTORY.createParser(file.toFile())) {
      Map<String, List<String>> fields = fieldsOf(in);
      int version = Integer.parseInt(single(fields, "format_version"));
      if (version > FORMAT_VERSION) {
        throw new InputException(
            "%s has format version %s; use the newer Forerun that wrote it"
                .formatted(FileProblem.shown(file), version));
      }
      return new RunManifest(
          single(fields, "study"),
          Long.parseLong(single(fields, "seed")),
          single(fields, "study_file"),
          Path.of(single(fields, "study_directory")),
          fields.getOrDefault("overrides", List.of()),
          fields.getOrDefault("files", List.of()));
    } catch (JsonProcessingException | NumberFormatException | IndexOutOfBoundsException e) {
      throw new InputException(
          FileProblem.shown(file)
              + " is damaged, or not Forerun's; restore it, or use another directory",
          e);
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  private static String single(Map<String, List<String>> fields, String key) {
    return fields.getOrDefault(key, List.of()).get(0);
  }

  private static Map<String, List<String>> fieldsOf(JsonParser in) throws IOException {
    Map<String, List<String>> fields = new HashMap<>();
    List<String> values = new ArrayList<>();
    for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
      if (token == JsonToken.FIELD_NAME) {
        values = new ArrayList<>();
        fields.put(in.getText(), values);
      } else if (token.isScalarValue()) {
        values.add(in.getText());
      }
    }
    return fields;
  }
}
