package dev.forerun.adapters.internal.python;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.model.ModelKind;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.process.SharedFiles;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code python}: a plain function in a Python file. */
public final class PythonKind implements ModelKind {
  @Override
  public String key() {
    return "python";
  }

  @Override
  public String example() {
    return "model.py";
  }

  @Override
  public List<String> keys(Value model) {
    return List.of("function", "interpreter");
  }

  @Override
  public boolean takesSettings() {
    return true;
  }

  @Override
  public LoadedModel load(Section keys, ModelRequest request) {
    Value script = keys.get(key());
    Path file = script.file();
    if (file.toString().endsWith(".ipynb")) {
      throw script.error("this is a notebook; copy the function and its imports into a .py file");
    }
    StudyFile study = script.study();
    PythonImports imports = PythonImports.of(file, study.directory());
    imports.files().forEach(study::register);
    ModelInputs inputs = new ModelInputs(keys, request);
    String configuration =
        "{\"file\":%s,\"function\":%s,\"numpy\":%s,\"names\":%s,\"unread\":%s,\"settings\":%s}"
            .formatted(
                ModelInputs.quoted(file.toString()),
                ModelInputs.quoted(keys.find("function").map(Value::text).orElse("simulate")),
                imports.modules().contains("numpy"),
                Bridge.json(inputs.names()),
                Bridge.json(inputs.needingUse()),
                inputs.settingsAsJson().entrySet().stream()
                    .map(entry -> ModelInputs.quoted(entry.getKey()) + ":" + entry.getValue())
                    .collect(Collectors.joining(",", "{", "}")));
    PythonFactory factory =
        new PythonFactory(
            new Interpreter(keys.find("interpreter"), study), configuration, inputs, request.log());
    SharedFiles shared =
        new SharedFiles(
            Stream.concat(Stream.of(file), imports.files().stream()).toList(), study.directory());
    return new LoadedModel(
        shared.watching(factory),
        List.of(),
        List.of(),
        () -> Stream.concat(factory.unread().stream(), shared.warnings().stream()).toList());
  }
}
