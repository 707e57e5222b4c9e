package dev.forerun.studies.internal.fidelity;

import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.StudyKind;

/** {@code study: fidelity}. */
public record FidelityKind(ModelKinds models) implements StudyKind {

  @Override
  public String name() {
    return "fidelity";
  }

  @Override
  public PreparedStudy prepare(StudyFile study, long seed) {
    return new FidelityRun(new FidelityFile(study, seed, models));
  }
}
