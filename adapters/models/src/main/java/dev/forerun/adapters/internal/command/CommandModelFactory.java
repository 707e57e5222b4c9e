package dev.forerun.adapters.internal.command;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A model that is any program speaking JSON Lines, with one long-lived process for each worker. */
public final class CommandModelFactory implements ModelFactory {
  private final List<String> command;
  private final Path directory;
  private final Set<String> integerParameters;
  private final Consumer<String> log;
  private final ProgramBehaviour habits = new ProgramBehaviour();

  /**
   * @param directory where the process starts: the study file's directory
   * @param integerParameters the parameters to send as JSON integers
   * @param log takes each line that a process prints and that is not a reply, from many threads
   */
  public CommandModelFactory(
      List<String> command, Path directory, Set<String> integerParameters, Consumer<String> log) {
    if (command.isEmpty() || command.get(0).isBlank()) {
      throw new InputException(
          "the command is empty; write it as a list, like [python3, model.py]");
    }
    this.command = List.copyOf(command);
    this.directory = directory.toAbsolutePath();
    this.integerParameters = Set.copyOf(integerParameters);
    this.log = log;
  }

  /** The words of the command that name files by a relative path; a worker node needs those. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (String word : command) {
      addIfFile(word, files);
      if (word.startsWith("-") && word.contains("=")) {
        addIfFile(word.substring(word.indexOf('=') + 1), files);
      }
    }
    return files;
  }

  private void addIfFile(String word, List<Path> files) {
    try {
      if (!Path.of(word).isAbsolute() && Files.isRegularFile(directory.resolve(word))) {
        files.add(directory.resolve(word).normalize());
      }
    } catch (InvalidPathException notAPath) {
      // An argument can be any text.
    }
  }

  @Override
  public boolean restartsWhenCancelled() {
    return true;
  }

  @Override
  public Model open() {
    List<String> resolved = new ArrayList<>(command);
    resolved.set(0, Programs.locate(command.get(0), directory).toString());
    return new CommandModel(
        () -> ModelProcess.start(resolved, directory, log), integerParameters, habits);
  }
}
