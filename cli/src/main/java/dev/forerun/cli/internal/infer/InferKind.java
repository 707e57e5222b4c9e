package dev.forerun.cli.internal.infer;

import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.cli.internal.PreparedStudy;
import dev.forerun.cli.internal.StudyKind;
import java.util.List;

/** {@code study: infer}. */
public final class InferKind implements StudyKind {
  @Override
  public String name() {
    return "infer";
  }

  @Override
  public PreparedStudy prepare(StudyFile study, long seed) {
    return new PreparedInference(study, seed);
  }

  @Override
  public List<String> templateFiles() {
    return List.of("study.yaml", "model.py");
  }
}
