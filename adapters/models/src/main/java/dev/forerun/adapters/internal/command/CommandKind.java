package dev.forerun.adapters.internal.command;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.model.ModelKind;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.adapters.internal.process.SharedFiles;
import dev.forerun.adapters.internal.python.PythonImports;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** {@code command}: any program that speaks JSON Lines. */
public final class CommandKind implements ModelKind {
  private static final int MOST_BYTES_SEARCHED = 1 << 20;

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
    List<Path> files = new ArrayList<>();
    words.forEach(word -> Programs.fileIn(word, directory).ifPresent(files::add));
    files.forEach(command.study()::register);
    keys.find("files").ifPresent(more -> files.addAll(more.files()));
    ModelInputs inputs = new ModelInputs(keys, request);
    Requests requests = new Requests(inputs.wholeNumbers(), inputs.settingsAsJson());
    SharedFiles shared = new SharedFiles(files, directory);
    return new LoadedModel(
        shared.watching(new CommandModelFactory(words, directory, requests, request.log())),
        List.of(),
        unmentioned(inputs, String.join(" ", words) + textOf(files, directory)),
        shared::warnings);
  }

  /** A script that asks for some values by name has no way to ask for one that it never spells. */
  private static List<String> unmentioned(ModelInputs inputs, String text) {
    boolean asksByName =
        inputs.needingUse().stream()
            .anyMatch(
                name ->
                    Stream.of("\"" + name + "\"", "'" + name + "'", "$" + name)
                        .anyMatch(text::contains));
    if (!asksByName || text.indexOf(0) >= 0) {
      return List.of();
    }
    // A name like k_12 may be put together from its stem.
    List<String> possible =
        inputs.needingUse().stream()
            .filter(name -> text.contains(name.replaceAll("[_.\\d].*", "")))
            .toList();
    return inputs.unread(possible, "the command's files never mention %s");
  }

  /** With a NUL in it if some of it is not text, or cannot be read. */
  private static String textOf(List<Path> files, Path directory) {
    Set<Path> all = new LinkedHashSet<>(files);
    files.stream()
        .filter(file -> file.toString().endsWith(".py"))
        .forEach(file -> all.addAll(PythonImports.of(file, directory).files()));
    StringBuilder text = new StringBuilder();
    try {
      for (Path file : all) {
        if (Files.size(file) + text.length() > MOST_BYTES_SEARCHED) {
          return "\0";
        }
        text.append('\n').append(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
      }
    } catch (IOException unreadable) {
      return "\0";
    }
    return text.toString();
  }
}
