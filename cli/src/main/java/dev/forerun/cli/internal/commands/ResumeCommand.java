package dev.forerun.cli.internal.commands;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.cli.internal.options.RunOptions;
import dev.forerun.cli.internal.options.StudyKinds;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.kind.LoadedStudy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "resume",
    description = "Carry on a run that was stopped or killed, or extend a finished inference.",
    sortOptions = false,
    sortSynopsis = false)
public final class ResumeCommand implements Runnable {

  @Parameters(index = "0", paramLabel = "DIR", description = "The run's directory.")
  Path directory = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change stop, thresholds, temperatures, population, timeout or adjust, as in stop.generations=12.")
  List<String> settings = new ArrayList<>();

  @Mixin RunOptions run = new RunOptions();

  private final Console console;

  public ResumeCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    run.execute(
        console,
        this::load,
        study -> RunDirectory.reopen(directory),
        context -> context.study().prepared().resume(context));
  }

  private LoadedStudy load() {
    LoadedStudy begun = StudyKinds.load(directory, List.of());
    List<String> changeable = begun.kind().changeableKeys(begun.file());
    for (String setting : settings) {
      if (!changeable.contains(setting.split("[.=\\[]", -1)[0].strip())) {
        throw new InputException(
            "--set %s: a run that has begun can change %s; start a new run instead"
                .formatted(
                    setting,
                    changeable.isEmpty() ? "nothing" : "only " + String.join(", ", changeable)));
      }
    }
    return settings.isEmpty() ? begun : begun.with(settings);
  }
}
