package dev.forerun.studies.internal.kind;

import dev.forerun.adapters.internal.study.StudyFile;
import java.util.List;

/**
 * One value of a study's {@code study} key. It is listed in the command line's {@code StudyKinds},
 * and has two resources beside its class:
 *
 * <ul>
 *   <li>{@code init/study.yaml}, a commented study that works as it is, for {@code forerun init};
 *   <li>{@code schema.json}, a JSON Schema (draft 7) object with {@code properties} and {@code
 *       required} for the kind's own keys. {@code study}, {@code seed} and the refusal of other
 *       top-level keys are added to it. It may refer to {@code #/definitions/distribution}, to
 *       {@code #/definitions/duration}, and to {@code definitions} of its own, whose names are
 *       shared by all kinds.
 * </ul>
 */
public interface StudyKind {
  String name();

  /**
   * Reads and validates the study, and throws {@code InputException} where it is wrong. It starts
   * nothing and writes nothing, since it also runs on every worker node.
   */
  PreparedStudy prepare(StudyFile study, long seed);

  /** The keys that a resumed run may change, because what it has done stays valid. */
  default List<String> changeableKeys(StudyFile study) {
    return List.of();
  }

  /** The files in {@code init/}: the study first, then any that it names. */
  default List<String> templateFiles() {
    return List.of("study.yaml");
  }
}
