package dev.forerun.adapters.internal.command;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.model.ModelKind;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import java.nio.file.Path;
import java.util.List;

/** {@code command}: any program that speaks JSON Lines. */
public final class CommandKind implements ModelKind {
  @Override
  public String key() {
    return "command";
  }

  @Override
  public String example() {
    return "[PROGRAM, ARGUMENT]";
  }

  @Override
  public List<String> keys(Value model) {
    return List.of();
  }

  @Override
  public boolean takesSettings() {
    return true;
  }

  @Override
  public LoadedModel load(Section keys, ModelRequest request) {
    Value command = keys.get(key());
    List<String> words = Programs.words(command);
    Path directory = command.study().directory();
    words.forEach(word -> Programs.fileIn(word, directory).ifPresent(command.study()::register));
    ModelInputs inputs = new ModelInputs(keys, request);
    Requests requests = new Requests(inputs.wholeNumbers(), inputs.settingsAsJson());
    return new LoadedModel(
        new CommandModelFactory(words, directory, requests, request.log()), List.of(), List.of());
  }
}
