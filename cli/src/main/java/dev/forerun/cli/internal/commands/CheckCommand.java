package dev.forerun.cli.internal.commands;

import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.cli.internal.options.StudyOptions;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.cli.internal.terminal.Transcript;
import dev.forerun.studies.internal.kind.LoadedStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Validate a study, run its model once, and say what a run would do.")
public final class CheckCommand implements Runnable {
  @Mixin StudyOptions study = new StudyOptions();

  @Option(names = "--json", description = "Print one JSON object, for scripts.")
  boolean json;

  private final Console console;

  public CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    LoadedStudy loaded = study.load();
    if (!json) {
      loaded.prepared().check(console);
      return;
    }
    Summary facts = new Summary().put("study", loaded.kind().name()).put("seed", loaded.seed());
    Transcript transcript = new Transcript(console);
    loaded.prepared().check(transcript, facts);
    facts.put("description", transcript.lines()).put("warnings", transcript.warnings());
    console.out().print(facts.toJson());
  }
}
