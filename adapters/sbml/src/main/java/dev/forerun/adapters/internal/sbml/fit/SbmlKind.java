package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.ModelKind;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code sbml}: a reaction network, whose outputs are its ids or formulas of them. */
public final class SbmlKind implements ModelKind {
  static final List<String> KEYS =
      List.of(
          "method",
          "amounts",
          "concentrations",
          "time",
          "columns",
          "noise",
          "max_steps",
          "relative_tolerance",
          "absolute_tolerance");

  @Override
  public String key() {
    return "sbml";
  }

  @Override
  public String example() {
    return "FILE";
  }

  @Override
  public List<String> keys(Value model) {
    return KEYS;
  }

  @Override
  public LoadedModel load(Section keys, ModelRequest request) {
    SbmlFit fit = new SbmlFit(keys, request);
    Map<String, String> outputs = new LinkedHashMap<>();
    (request.outputs().isEmpty() ? fit.defaultOutputs() : request.outputs())
        .forEach(name -> outputs.put(name, name));
    return fit.load(outputs);
  }
}
