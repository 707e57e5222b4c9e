package dev.forerun.studies.internal.infer.keys;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.core.model.ModelFactory;
import java.util.List;

/** A model that comes with Forerun, named by {@code model: {builtin: NAME}}. */
public interface BuiltinModel {
  String name();

  List<String> parameters();

  /** Its keys beside {@code builtin}. */
  List<String> keys();

  /** Refuses a number of observed values that the model cannot give. */
  ModelFactory create(Section settings, int outputs);
}
