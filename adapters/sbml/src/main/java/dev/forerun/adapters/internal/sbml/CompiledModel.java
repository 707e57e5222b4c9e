package dev.forerun.adapters.internal.sbml;

import java.util.List;
import java.util.stream.Stream;

/** A model compiled for given inputs and outputs. It is immutable, and threads may share it. */
public final class CompiledModel {
  private final Program program;
  private final Settings settings;
  private final List<String> warnings;

  CompiledModel(Layout layout, List<String> outputs) {
    InitialValues initial = new InitialValues(layout);
    ProgramCompiler compiler = new ProgramCompiler(layout);
    program = compiler.compile(initial, outputs);
    settings = layout.settings();
    warnings =
        Stream.of(layout.definition().warnings(), initial.warnings(), compiler.warnings())
            .flatMap(List::stream)
            .toList();
  }

  /** What was assumed about the model, for the user to see. */
  public List<String> warnings() {
    return warnings;
  }

  public Simulator newSimulator() {
    return new Simulator(program, settings);
  }
}
