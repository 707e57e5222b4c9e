package dev.forerun.studies.internal.infer;

import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.core.abc.Method;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.StudyKind;
import java.util.List;

/** {@code study: infer}. */
public record InferKind(ModelKinds kinds) implements StudyKind {
  @Override
  public String name() {
    return "infer";
  }

  @Override
  public PreparedStudy prepare(StudyFile study, long seed) {
    return new PreparedInference(study, seed, kinds);
  }

  /** Ranks from different settings must not be pooled, so a calibration can only be lengthened. */
  @Override
  public List<String> changeableKeys(StudyFile study) {
    if (!study.top().has("calibration") && InferDefinition.methodOf(study) == Method.TEMPERING) {
      return List.of("stop", "timeout");
    }
    return study.top().has("calibration")
        ? List.of("calibration")
        : List.of("stop", "thresholds", "temperatures", "population", "timeout", "adjust");
  }

  @Override
  public List<String> templateFiles() {
    return List.of("study.yaml", "model.py", "data.csv");
  }
}
