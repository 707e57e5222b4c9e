package dev.forerun.cli.internal.options;

import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.cluster.internal.shipping.HostProgram;
import dev.forerun.cluster.internal.shipping.StudyBundle;
import dev.forerun.cluster.internal.shipping.StudyCopy;
import dev.forerun.cluster.internal.worker.StudyLoader;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.protocol.internal.Manifest;
import dev.forerun.studies.internal.kind.LoadedStudy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Packs a study on the coordinator, and reads it again on a worker node. */
public final class ShippedStudies implements StudyLoader {

  static StudyBundle bundle(LoadedStudy study, List<Path> further) {
    StudySource source = study.file().source();
    List<Path> files = new ArrayList<>(study.file().files());
    files.addAll(further);
    return StudyBundle.of(
        new Manifest.Study(source.name(), source.text(), source.overrides()),
        source.directory(),
        files);
  }

  @Override
  public Workload<?, ?> load(StudyCopy copy) {
    if (copy.manifest().study() instanceof Manifest.Program program) {
      return HostProgram.load(program, copy);
    }
    Manifest.Study study = (Manifest.Study) copy.manifest().study();
    StudySource source =
        new StudySource(study.name(), study.text(), copy.originalDirectory(), study.overrides());
    return StudyKinds.load(StudyFile.of(source, copy::relocate))
        .prepared()
        .workload()
        .orElseThrow(() -> new RunFailedException("the study has no tasks for other nodes"));
  }
}
