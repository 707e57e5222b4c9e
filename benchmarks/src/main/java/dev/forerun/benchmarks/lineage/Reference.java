package dev.forerun.benchmarks.lineage;

import dev.forerun.adapters.internal.table.TableReader;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.internal.AnalysisPlan;
import dev.forerun.core.lineage.internal.Checkpoint;
import dev.forerun.core.lineage.internal.MarkovChain;
import dev.forerun.core.lineage.internal.MonteCarlo;
import dev.forerun.core.lineage.internal.events.EventBuffer;
import java.nio.file.Path;

/** The granuloma trajectory that the tests use, and each analysis of it on one thread. */
record Reference(Events events) {
  static final int POPULATION = 10;
  static final int REPLICATES = 50_000;

  /** The project's root is the property {@code forerun.root}, or else the working directory. */
  static Reference read() {
    Path file =
        Path.of(System.getProperty("forerun.root", "."))
            .resolve("core/src/test/resources/lineage/granuloma-events.csv.gz");
    EventBuffer rows = new EventBuffer();
    try (TableReader table = TableReader.open(file, "time")) {
      while (table.next()) {
        rows.add(table.number(0), table.wholeNumber(1), table.wholeNumber(2));
      }
    }
    return new Reference(rows.drain());
  }

  LowFidelity low(Mutation mutation) {
    AnalysisPlan plan = AnalysisPlan.of(LineageSettings.of(POPULATION, mutation));
    MarkovChain chain = Checkpoint.Chain.start(plan).resume(mutation);
    chain.accept(events);
    return chain.estimate();
  }

  MediumFidelity medium(Mutation mutation) {
    AnalysisPlan plan =
        AnalysisPlan.of(LineageSettings.of(POPULATION, mutation).withReplicates(REPLICATES));
    MonteCarlo paths = Checkpoint.Sampler.start(plan).resume(mutation);
    paths.accept(events);
    paths.end();
    return paths.estimate();
  }
}
