package dev.forerun.studies.internal.lineage;

import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.lineage.internal.LineageWorkload;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.StudyKind;
import dev.forerun.studies.internal.kind.Terminal;
import dev.forerun.studies.internal.lineage.keys.LineageStudy;
import dev.forerun.studies.internal.lineage.keys.Source;
import java.util.List;
import java.util.Optional;

/** {@code study: lineage}. */
public record LineageKind(ModelKinds models) implements StudyKind {
  @Override
  public String name() {
    return "lineage";
  }

  @Override
  public PreparedStudy prepare(StudyFile file, long seed) {
    LineageStudy study = new LineageStudy(file, seed, models);
    return new Prepared(
        study,
        new LineageWorkload(
            study.design(),
            study.source() instanceof Source.Simulated source ? source.simulator() : null));
  }

  @Override
  public List<String> templateFiles() {
    return List.of("study.yaml", "events.csv");
  }

  private record Prepared(LineageStudy study, LineageWorkload tasks) implements PreparedStudy {
    @Override
    public void check(Terminal terminal) {
      LineageCheck.run(study, tasks, terminal);
    }

    @Override
    public void run(RunContext context) {
      new LineageRun(study, context, tasks).run();
    }

    @Override
    public Optional<Workload<?, ?>> workload() {
      return Optional.of(tasks);
    }
  }
}
