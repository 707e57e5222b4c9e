package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that a PEtab problem's YAML file names. Each is recorded as a file of the study. */
record ProblemFiles(List<Path> parameters, List<Part> parts, List<String> warnings) {
  private static final int MAX_BYTES = 8 << 20;
  private static final String ONLY_SBML = "only SBML models are read; export the model as SBML";

  /** An entry of {@code problems}: one model with its experiments. */
  record Part(Path model, List<Path> conditions, List<Path> observables, List<Path> measurements) {}

  static ProblemFiles read(Value named) {
    Value top = yaml(named.file());
    Value version = top.entries().get("format_version");
    if (version != null && !version.text().matches("1(\\.\\d+)*")) {
      throw version.error(
          "PEtab format version %s is not supported; give a problem of version 1"
              .formatted(Text.quote(version.text())));
    }
    Section root =
        top.section("format_version", "parameter_file", "problems", "extensions", "$schema");
    root.get("format_version", "1");
    List<String> warnings = new ArrayList<>();
    root.find("extensions")
        .filter(all -> !all.isEmpty())
        .ifPresent(all -> all.entries().forEach((name, one) -> warnings.add(extension(name, one))));
    return new ProblemFiles(
        files(root.get("parameter_file"), named),
        root.get("problems").oneOrMore().stream().map(one -> part(one, named)).toList(),
        warnings);
  }

  private static Value yaml(Path file) {
    String name = FileProblem.shown(file);
    try {
      String text = Files.size(file) > MAX_BYTES ? "" : Text.decodeFile(Files.readAllBytes(file));
      if (!text.matches("(?s).*\\b(format_version|problems)\"?\\s*:.*")) {
        throw new InputException(
            name + " is not a PEtab problem; name the YAML file that lists the model and tables");
      }
      return StudyFile.of(new StudySource(name, text, file, List.of())).top();
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  private static String extension(String name, Value extension) {
    Value required = extension.isMap() ? extension.entries().get("required") : null;
    if (required == null || required.flag()) {
      throw extension.error(
          "the PEtab extension %s is not supported; state the problem without it"
              .formatted(Text.quote(name)));
    }
    return "the PEtab extension %s is not required, and is left out".formatted(Text.quote(name));
  }

  private static Part part(Value problem, Value named) {
    if (problem.has("model_files")) {
      String languages =
          problem.entries().getOrDefault("model_files", problem).entries().values().stream()
              .flatMap(model -> Stream.ofNullable(model.entries().get("language")))
              .map(language -> " (language " + Text.quote(language.text()) + ")")
              .collect(Collectors.joining());
      throw problem.error(
          "model_files%s belongs to PEtab format version 2, which is not supported; name an SBML file under sbml_files"
              .formatted(languages));
    }
    Section keys =
        problem.section(
            "sbml_files",
            "condition_files",
            "observable_files",
            "measurement_files",
            "visualization_files",
            "mapping_files");
    keys.find("mapping_files")
        .filter(files -> !files.isEmpty() && !(files.isList() && files.list().isEmpty()))
        .ifPresent(
            files -> {
              throw files.error(
                  "mapping tables belong to PEtab format version 2; use the model's ids");
            });
    Value models = keys.get("sbml_files");
    if (models.oneOrMore().size() > 1) {
      throw models.error("there are several models; give each its own entry under 'problems'");
    }
    String ending = models.oneOrMore().get(0).text().replaceFirst("(?s).*\\.", "");
    Map<String, String> languages =
        Map.of(
            "py",
            "PySB",
            "pysb",
            "PySB",
            "bngl",
            "BioNetGen",
            "cellml",
            "CellML",
            "ant",
            "Antimony");
    if (languages.containsKey(ending)) {
      throw models.error("this is a " + languages.get(ending) + " model, and " + ONLY_SBML);
    }
    return new Part(
        files(models, named).get(0),
        files(keys.get("condition_files"), named),
        files(keys.get("observable_files"), named),
        files(keys.get("measurement_files"), named));
  }

  private static List<Path> files(Value list, Value named) {
    List<Path> files = new ArrayList<>();
    for (Value entry : list.oneOrMore()) {
      Path file = entry.parse(written -> beside(named, written));
      if (files.contains(file)) {
        throw entry.error("this file is listed twice; keep one");
      }
      files.add(file);
    }
    return files;
  }

  /** Through the study, which knows where a worker node holds its copies. */
  private static Path beside(Value named, String written) {
    if (written.matches("(?s)\\w\\w+://.*")) {
      throw new InputException("a URL is never fetched; download the file and name the copy");
    }
    try {
      Path relative = Path.of(slashed(named.text())).resolveSibling(slashed(written));
      Path file = named.study().resolve(relative.toString());
      if (!Files.isRegularFile(file)) {
        throw FileProblem.missing(file);
      }
      named.study().register(file);
      return file;
    } catch (InvalidPathException e) {
      throw new InputException(Text.quote(written) + " is not a path here; rename the file", e);
    }
  }

  private static String slashed(String path) {
    return path.replace('\\', '/');
  }
}
