package dev.forerun.studies.internal.fidelity;

import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.fidelity.Scenario;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.StudyKind;
import java.util.function.Function;

/** {@code study: fidelity}. */
public record FidelityKind(Function<Value, Scenario> builtins) implements StudyKind {

  @Override
  public String name() {
    return "fidelity";
  }

  @Override
  public PreparedStudy prepare(StudyFile study, long seed) {
    return new FidelityRun(new FidelityFile(study, seed, builtins));
  }
}
