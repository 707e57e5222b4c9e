package dev.forerun.cli.internal;

import dev.forerun.cli.internal.commands.CalibrateCommand;
import dev.forerun.cli.internal.commands.CertificatesCommand;
import dev.forerun.cli.internal.commands.CheckCommand;
import dev.forerun.cli.internal.commands.CompletionCommand;
import dev.forerun.cli.internal.commands.ExportCommand;
import dev.forerun.cli.internal.commands.InitCommand;
import dev.forerun.cli.internal.commands.PredictCommand;
import dev.forerun.cli.internal.commands.ReplayCommand;
import dev.forerun.cli.internal.commands.ReportCommand;
import dev.forerun.cli.internal.commands.ResumeCommand;
import dev.forerun.cli.internal.commands.RunCommand;
import dev.forerun.cli.internal.commands.SchemaCommand;
import dev.forerun.cli.internal.commands.SimulateCommand;
import dev.forerun.cli.internal.commands.WorkerCommand;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.cli.internal.terminal.Failure;
import dev.forerun.core.internal.Release;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The command line. A subcommand is a picocli {@code Runnable} or {@code Callable<Integer>} that
 * throws {@link InputException} for exit code 2 and {@link RunFailedException} for 1.
 */
@Command(name = "forerun", description = Overview.PURPOSE, synopsisSubcommandLabel = "COMMAND")
public final class Cli {
  private static final List<String> ASKS_FOR_HELP = List.of("--help", "-h", "help");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Cli() {}

  /** In the order of the help. */
  private static List<Object> subcommands(Console console) {
    List<Object> commands = new ArrayList<>();
    commands.add(new RunCommand(console));
    commands.add(new CheckCommand(console));
    commands.add(new ResumeCommand(console));
    commands.add(new ReplayCommand(console));
    commands.add(new ExportCommand(console));
    commands.add(new PredictCommand(console));
    commands.add(new CalibrateCommand(console));
    commands.add(new ReportCommand(console));

    commands.add(new SimulateCommand(console));
    commands.add(new WorkerCommand(console));
    commands.add(new CertificatesCommand(console));

    commands.add(new InitCommand(console));
    commands.add(new SchemaCommand(console));
    commands.add(new CompletionCommand(console));
    return commands;
  }

  /** Runs one command in this process and returns its exit code. */
  public static int execute(Console console, String... args) {
    try {
      int code = 0;
      if (args.length == 0 || (args.length == 1 && ASKS_FOR_HELP.contains(args[0]))) {
        Overview.print(subcommands(console), console.out());
      } else {
        code = parser(console, args[0]).execute(args);
      }
      if (console.out().checkError() && code == 0) {
        throw new RunFailedException("cannot write to standard output; check where it leads");
      }
      return code;
    } catch (RuntimeException | Error failure) {
      return Failure.of(failure).report(console);
    } finally {
      console.close();
    }
  }

  private static CommandLine parser(Console console, String wanted) {
    CommandLine parser = new CommandLine(new Cli());
    needed(subcommands(console), wanted).forEach(parser::addSubcommand);
    // The list of options follows, and a full synopsis would be wrapped in mid-word.
    parser
        .getSubcommands()
        .values()
        .forEach(command -> command.getCommandSpec().usageMessage().abbreviateSynopsis(true));
    parser.getCommandSpec().version("forerun " + Release.version());
    return parser
        .setOut(console.out())
        .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .registerConverter(int.class, text -> (int) whole(text, Integer.MAX_VALUE))
        .registerConverter(Integer.class, text -> (int) whole(text, Integer.MAX_VALUE))
        .registerConverter(long.class, text -> whole(text, Long.MAX_VALUE))
        .registerConverter(Long.class, text -> whole(text, Long.MAX_VALUE))
        .setParameterExceptionHandler((wrong, args) -> Failure.of(explain(wrong)).report(console))
        .setExecutionExceptionHandler(
            (failure, line, parsed) -> Failure.of(failure).report(console));
  }

  /**
   * Reflecting on options is slow, so only the command that is wanted is added, if that will do.
   */
  private static List<Object> needed(List<Object> commands, String wanted) {
    for (Object command : commands) {
      if (Overview.about(command).name().equals(wanted)
          && !(command instanceof CompletionCommand)) {
        return List.of(command);
      }
    }
    return commands;
  }

  /** 1e6 is a whole number here as it is in a study. */
  private static long whole(String text, long max) {
    try {
      long number = new BigDecimal(text).longValueExact();
      if (number > max || number < -max - 1) {
        throw new TypeConversionException("'" + text + "' is beyond " + max);
      }
      return number;
    } catch (NumberFormatException | ArithmeticException e) {
      throw new TypeConversionException("'" + text + "' is not a whole number of up to 18 digits");
    }
  }

  private static InputException explain(ParameterException wrong) {
    CommandSpec command = wrong.getCommandLine().getCommandSpec();
    String help = "see '" + command.qualifiedName() + " --help'";
    if (!(wrong instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return new InputException(wrong.getMessage() + "; " + help, wrong);
    }
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("-")) {
      return unknown(
          "option", word.split("=", -1)[0], List.copyOf(command.optionsMap().keySet()), help);
    }
    if (command.subcommands().isEmpty()) {
      return new InputException("'" + word + "' is one argument too many; " + help);
    }
    return word.matches("(?i).*\\.(ya?ml|json)")
        ? new InputException("a command is missing; did you mean 'forerun run " + word + "'?")
        : unknown("command", word, List.copyOf(command.subcommands().keySet()), help);
  }

  private static InputException unknown(String what, String word, List<String> known, String help) {
    String mend =
        Spelling.nearest(word, known).map(near -> "did you mean '" + near + "'?").orElse(help);
    return new InputException("unknown " + what + " '" + word + "'; " + mend);
  }
}
