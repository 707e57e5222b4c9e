package dev.forerun.adapters.internal.sbml;

import dev.forerun.adapters.internal.sbml.compile.Program;
import dev.forerun.adapters.internal.sbml.compile.ProgramCompiler;
import dev.forerun.adapters.internal.sbml.equations.InitialValues;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import java.util.List;
import java.util.stream.Stream;

/** A model compiled for given inputs and outputs. It is immutable, and threads may share it. */
public final class CompiledModel {
  private final Program program;
  private final Settings settings;
  private final List<String> warnings;

  CompiledModel(SlotLayout layout, List<String> outputs) {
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

  /** With other tolerances or another limit of steps; the method and units must be the same. */
  public SbmlSimulator newSimulator(Settings solver) {
    return new SbmlSimulator(program, solver);
  }

  public SbmlSimulator newSimulator() {
    return new SbmlSimulator(program, settings);
  }
}
