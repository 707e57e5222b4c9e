package dev.forerun.adapters.internal.sbml.fit;

import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import java.util.List;

/** The keys of a study that name an SBML model and say how to simulate it. */
final class ModelSection {
  private final Section section;
  private final SbmlModel model;

  ModelSection(Section section) {
    this.section = section;
    model = SbmlModel.read(section.get("sbml").file());
  }

  SbmlModel model() {
    return model;
  }

  Settings settings() {
    Settings usual = Settings.forFitting(section.choice("method", Method.ODE));
    return usual.withUnits(ids("amounts"), ids("concentrations")).withSolverKeys(section);
  }

  private List<String> ids(String key) {
    return section.find(key).map(Value::oneOrMore).orElse(List.of()).stream()
        .map(item -> item.parse(model::resolve))
        .toList();
  }
}
