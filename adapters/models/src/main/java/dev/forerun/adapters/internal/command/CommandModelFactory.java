package dev.forerun.adapters.internal.command;

import dev.forerun.adapters.internal.process.ModelProcess;
import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A model that is any program speaking JSON Lines, with one long-lived process for each worker. */
public final class CommandModelFactory implements NamedModelFactory {
  private final List<String> command;
  private final Path directory;
  private final Requests requests;
  private final Consumer<String> log;
  private final ProgramBehaviour behaviour = new ProgramBehaviour();

  /**
   * @param directory where the process starts: the study file's directory
   * @param log takes each line that a process prints and that is not a reply, from many threads
   */
  public CommandModelFactory(
      List<String> command, Path directory, Requests requests, Consumer<String> log) {
    this.command = List.copyOf(command);
    this.directory = directory.toAbsolutePath();
    this.requests = requests;
    this.log = log;
  }

  @Override
  public boolean restartsWhenCancelled() {
    return true;
  }

  @Override
  public NamedModel open() {
    List<String> resolved = new ArrayList<>(command);
    resolved.set(0, Programs.locate(command.get(0), directory).toString());
    return new CommandModel(
        () -> ModelProcess.start(resolved, directory, Map.of(), log), requests, behaviour);
  }
}
