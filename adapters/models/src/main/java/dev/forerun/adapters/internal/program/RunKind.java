package dev.forerun.adapters.internal.program;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelInputs;
import dev.forerun.adapters.internal.model.ModelKind;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import java.util.List;
import java.util.Set;

/** {@code run}: an unmodified program that takes arguments or files, and leaves a table. */
public final class RunKind implements ModelKind {
  @Override
  public String key() {
    return "run";
  }

  @Override
  public String example() {
    return "[PROGRAM, \"{{NAME}}\"], outputs: FILE";
  }

  @Override
  public List<String> keys(Value model) {
    return List.of("templates", "outputs");
  }

  @Override
  public boolean takesSettings() {
    return true;
  }

  @Override
  public LoadedModel load(Section keys, ModelRequest request) {
    ModelInputs inputs = new ModelInputs(keys, request);
    if (inputs.names().contains(Placeholders.SEED)
        || inputs.settings().containsKey(Placeholders.SEED)) {
      throw keys.error(
          "{{seed}} is each simulation's own seed; give the parameter 'seed' another name");
    }
    Placeholders placeholders = new Placeholders(inputs);
    ProgramSetup setup = ProgramSetup.read(keys, placeholders);
    Set<String> used = placeholders.used();
    RunFactory factory = new RunFactory(setup, used, request);
    return new LoadedModel(
        factory,
        List.of(),
        inputs.unread(used, "no {{placeholder}} in the command or a template names %s"),
        factory::warnings);
  }
}
