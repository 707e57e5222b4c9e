package dev.forerun.cli.internal.options;

import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.samples.builtin.BuiltinModels;
import dev.forerun.studies.internal.fidelity.FidelityKind;
import dev.forerun.studies.internal.infer.InferKind;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.StudyKind;
import dev.forerun.studies.internal.lineage.LineageKind;
import dev.forerun.studies.internal.tail.TailKind;
import java.nio.file.Path;
import java.util.List;

/** The kinds of study. */
public final class StudyKinds {
  private StudyKinds() {}

  public static List<StudyKind> all() {
    ModelKinds models = BuiltinModels.registry();
    return List.of(
        new InferKind(models),
        new TailKind(models),
        new LineageKind(models),
        new FidelityKind(models));
  }

  public static LoadedStudy load(StudyFile file) {
    return LoadedStudy.of(file, all());
  }

  /** The study that a run directory holds, with further {@code KEY=VALUE} settings. */
  public static LoadedStudy load(Path directory, List<String> settings) {
    return load(StudyFile.of(RunDirectory.studyOf(directory).with(settings)));
  }

  public static List<String> names() {
    return all().stream().map(StudyKind::name).toList();
  }
}
