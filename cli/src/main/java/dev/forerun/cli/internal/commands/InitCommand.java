package dev.forerun.cli.internal.commands;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Resources;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.cli.internal.options.StudyKinds;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.kind.StudyKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a working study to start from.")
public final class InitCommand implements Runnable {
  @Parameters(
      index = "0",
      paramLabel = "KIND",
      completionCandidates = Kinds.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  String name = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "DIR",
      description = "Where to write it. The default is the working directory.")
  Path directory = Path.of("");

  private final Console console;

  public InitCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    StudyKind kind = kind();
    List<Path> files = kind.templateFiles().stream().map(directory::resolve).toList();
    for (Path file : files) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            "%s already exists; name a new directory, as in 'forerun init %s my-study'"
                .formatted(FileProblem.shown(file), name));
      }
    }
    for (String template : kind.templateFiles()) {
      write(directory.resolve(template), Resources.beside(kind.getClass(), "init/" + template));
    }
    files.forEach(file -> console.out().println(FileProblem.shown(file)));
    console.note("Next: forerun run " + Text.forShell(FileProblem.shown(files.get(0))));
  }

  private StudyKind kind() {
    List<String> names = StudyKinds.names();
    if (!names.contains(name)) {
      String guess =
          Spelling.nearest(name, names).map(near -> "did you mean '" + near + "'? ").orElse("");
      throw new InputException(
          "'%s' is not a kind of study; %sthe kinds are %s"
              .formatted(name, guess, String.join(", ", names)));
    }
    return StudyKinds.all().get(names.indexOf(name));
  }

  private void write(Path file, byte[] content) {
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      Files.write(file, content, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw FileProblem.writing(file, e);
    }
  }

  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return StudyKinds.names().iterator();
    }
  }
}
