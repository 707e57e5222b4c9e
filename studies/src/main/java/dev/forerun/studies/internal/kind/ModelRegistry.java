package dev.forerun.studies.internal.kind;

import dev.forerun.adapters.internal.command.CommandKind;
import dev.forerun.adapters.internal.javamodel.ClassKind;
import dev.forerun.adapters.internal.model.BuiltinKind;
import dev.forerun.adapters.internal.model.BuiltinModel;
import dev.forerun.adapters.internal.model.FormulaKind;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.program.RunKind;
import dev.forerun.adapters.internal.python.PythonKind;
import dev.forerun.adapters.internal.sbml.fit.SbmlKind;
import java.util.List;

/** Where each kind of model is registered, for every kind of study. */
public final class ModelRegistry {
  private ModelRegistry() {}

  public static ModelKinds with(List<BuiltinModel<?>> builtins) {
    return new ModelKinds(
        List.of(
            new PythonKind(),
            new RunKind(),
            new CommandKind(),
            new FormulaKind(),
            new ClassKind(),
            new SbmlKind(),
            new BuiltinKind(builtins)));
  }
}
