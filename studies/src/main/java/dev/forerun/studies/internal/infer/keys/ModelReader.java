package dev.forerun.studies.internal.infer.keys;

import static java.util.Objects.requireNonNull;

import dev.forerun.adapters.internal.command.CommandModelFactory;
import dev.forerun.adapters.internal.javamodel.JavaModels;
import dev.forerun.adapters.internal.sbml.fit.SbmlFit;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.ModelFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the models of one study, and with the first of them its observed data. */
final class ModelReader {
  private static final List<String> KINDS = List.of("builtin", "command", "class", "sbml");

  private final Value observedKey;
  private final Optional<Value> noise;
  private final List<BuiltinModel> builtins;
  private final Consumer<String> modelLog;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Observed observed;

  ModelReader(
      Value observedKey,
      Optional<Value> noise,
      List<BuiltinModel> builtins,
      Consumer<String> modelLog) {
    this.observedKey = observedKey;
    this.noise = noise;
    this.builtins = builtins;
    this.modelLog = modelLog;
  }

  ModelFactory read(Value model, Map<String, Distribution> priors) {
    if (!model.isMap()) {
      throw model.error(
          "write {builtin: NAME}, {command: [PROGRAM, ARGUMENT]}, {class: NAME, classpath: [JAR]} or {sbml: FILE}");
    }
    if (KINDS.stream().noneMatch(model::has)) {
      model
          .section("builtin", "command", "class", "sbml", "classpath", "files")
          .oneOf(KINDS.toArray(String[]::new));
    }
    if (model.has("builtin")) {
      return builtin(model, priors.keySet());
    }
    if (model.has("command")) {
      return command(model.section("command", "files"), priors);
    }
    if (model.has("class")) {
      Section section = model.section("class", "classpath");
      return section.get("class").parse(name -> JavaModels.load(name, classpath(section)));
    }
    return sbml(model, List.copyOf(priors.keySet()));
  }

  /** The table says what an SBML model outputs, so every model must read it alike. */
  private ModelFactory sbml(Value model, List<String> priors) {
    if (observedKey.isList() || observedKey.isMap() || observedKey.isNumber()) {
      throw observedKey.error(
          "an SBML model needs a table with a time column and a column for each species; give its path");
    }
    if (noise.isPresent() && model.has("noise")) {
      throw noise
          .get()
          .error("the model adds noise of its own, so it would count twice; keep one of the two");
    }
    SbmlFit fit = SbmlFit.read(model, priors, this::isNoiseWidth, observedKey.file());
    List<SbmlFit.Observation> cells = fit.observations();
    if (observed != null && !Arrays.equals(observed.values(), fit.observed())) {
      throw model.error(
          "an SBML model gives the table's cells by column name and time, and another model here does not; make all of them SBML, or sort the table so");
    }
    observed =
        new Observed(
            fit.observed(),
            cells.stream().map(SbmlFit.Observation::column).toList(),
            cells.stream().mapToDouble(SbmlFit.Observation::time).toArray(),
            "time");
    warnings.addAll(fit.warnings());
    return fit.factory();
  }

  private boolean isNoiseWidth(String prior) {
    return noise.flatMap(NoiseReader::parameter).filter(prior::equals).isPresent();
  }

  Observed observed() {
    if (observed == null) {
      observed = ObservedReader.read(observedKey);
    }
    return observed;
  }

  List<String> warnings() {
    return warnings;
  }

  static List<Path> classpath(Section section) {
    return section.find("classpath").map(Value::oneOrMore).orElse(List.of()).stream()
        .map(Value::fileOrDirectory)
        .toList();
  }

  private ModelFactory builtin(Value model, Set<String> priors) {
    List<String> names = builtins.stream().map(BuiltinModel::name).toList();
    String name = requireNonNull(model.entries().get("builtin")).choice(names);
    BuiltinModel builtin = builtins.get(names.indexOf(name));
    for (String parameter : builtin.parameters()) {
      if (!priors.contains(parameter)) {
        throw model.error(
            "%s needs a prior for '%s'; under priors, give one for each of %s"
                .formatted(name, parameter, String.join(", ", builtin.parameters())));
      }
    }
    priors.stream()
        .filter(prior -> !builtin.parameters().contains(prior) && !isNoiseWidth(prior))
        .forEach(
            prior ->
                warnings.add(
                    name + " has no parameter '" + prior + "', so the data say nothing about it"));
    Section settings =
        model.section(Stream.concat(Stream.of("builtin"), builtin.keys().stream()).toList());
    int outputs = observed().values().length;
    return observedKey.check(() -> builtin.create(settings, outputs));
  }

  private ModelFactory command(Section section, Map<String, Distribution> priors) {
    Value command = section.get("command");
    Set<String> integers =
        priors.entrySet().stream()
            .filter(prior -> prior.getValue().isDiscrete())
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    StudyFile study = command.study();
    CommandModelFactory factory =
        command.check(
            () -> new CommandModelFactory(words(command), study.directory(), integers, modelLog));
    factory.files().forEach(study::register);
    section.find("files").ifPresent(Value::files);
    return factory;
  }

  private static List<String> words(Value command) {
    if (command.isList()) {
      return command.list().stream().map(Value::text).toList();
    }
    if (command.text().matches("(?s).*[\"'|<>&;$].*")) {
      throw command.error(
          "no shell reads this; write the command as a list, like [python3, model.py]");
    }
    return List.of(command.text().strip().split("\\s+"));
  }
}
