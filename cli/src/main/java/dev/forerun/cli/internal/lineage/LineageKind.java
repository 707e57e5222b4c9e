package dev.forerun.cli.internal.lineage;

import dev.forerun.adapters.internal.lineage.LineageStudy;
import dev.forerun.adapters.internal.lineage.Source;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.cli.internal.Console;
import dev.forerun.cli.internal.PreparedStudy;
import dev.forerun.cli.internal.RunContext;
import dev.forerun.cli.internal.StudyKind;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.lineage.internal.LineageWorkload;
import dev.forerun.samples.granuloma.Granuloma;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code study: lineage}, with the granuloma as its built-in model. */
public final class LineageKind implements StudyKind {
  @Override
  public String name() {
    return "lineage";
  }

  @Override
  public PreparedStudy prepare(StudyFile file, long seed) {
    LineageStudy study = new LineageStudy(file, seed, Map.of("granuloma", Granuloma::new));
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
    public void check(Console console) {
      LineageCheck.run(study, tasks, console);
    }

    @Override
    public void run(RunContext context) {
      try (var pool = context.engine().open(tasks)) {
        new LineageRun(study, context, pool).run();
      }
    }

    @Override
    public Optional<Workload<?, ?>> workload() {
      return Optional.of(tasks);
    }
  }
}
