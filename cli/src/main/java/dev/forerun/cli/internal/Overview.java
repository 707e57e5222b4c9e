package dev.forerun.cli.internal;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;

/** The list of commands, printed without starting picocli, which would treble the time. */
final class Overview {
  static final String PURPOSE =
      "Inference, rare events and fidelity switching for slow stochastic simulations.";

  private static final int NAME_WIDTH = 14;

  private Overview() {}

  static Command about(Object command) {
    return command.getClass().getAnnotation(Command.class);
  }

  static void print(List<Object> commands, PrintWriter out) {
    out.println("Usage: forerun COMMAND [OPTIONS]");
    out.println(PURPOSE);
    out.println();
    for (Object command : commands) {
      printRow(about(command).name(), about(command).description()[0], out);
    }
    out.println();
    printRow("--help", "Show this list, or after a command its options.", out);
    printRow("--version", "Show the version.", out);
    out.println();
    out.println("A study is one YAML file, of one of these kinds:");
    printRow("infer", "Fit a model to data or a PEtab problem, by abc, tempering or neural.", out);
    printRow("tail", "The probability of an extreme output of a model, or of an extreme sum.", out);
    printRow("lineage", "The probability of a rare mutant, from divisions and deaths.", out);
    printRow("fidelity", "What a model gains and loses by switching fidelity.", out);
    out.println();
    out.println("Start with 'forerun init infer'.");
  }

  private static void printRow(String name, String description, PrintWriter out) {
    out.append("  ").append(name).append(" ".repeat(Math.max(1, NAME_WIDTH - name.length())));
    out.println(description);
  }
}
