package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.chain.Overflow;
import dev.forerun.core.lineage.internal.chain.Window;
import dev.forerun.core.lineage.internal.events.Recorder;
import dev.forerun.core.lineage.internal.paths.MutantPaths;
import dev.forerun.core.lineage.internal.paths.Stretch;
import java.util.List;

/**
 * All that an analyzer knows, as a value that never changes. An analyzer resumed from it goes on
 * exactly as the one that wrote it would have.
 */
public sealed interface Checkpoint {
  AnalysisPlan plan();

  Analyzer resume(RareEvent event);

  /** The start of low fidelity, then that of medium fidelity if the plan has replicates. */
  static List<Checkpoint> start(AnalysisPlan plan) {
    return plan.replicates() == 0
        ? List.of(Chain.start(plan))
        : List.of(Chain.start(plan), Sampler.start(plan));
  }

  /**
   * @param floor the chain held below a small count, once the cap has been passed; else empty
   */
  record Chain(
      AnalysisPlan plan,
      long population,
      boolean waiting,
      int cap,
      Window.State window,
      List<Window.State> floor,
      Overflow.State overflow,
      Recorder.State recorder)
      implements Checkpoint {
    public static Chain start(AnalysisPlan plan) {
      return new Chain(
          plan,
          plan.initialPopulation(),
          plan.plantsMutant(),
          plan.maxMutants() > 0 ? plan.maxMutants() : Integer.MAX_VALUE,
          Window.State.certain(0),
          List.of(),
          Overflow.State.empty(),
          Recorder.State.empty());
    }

    @Override
    public MarkovChain resume(RareEvent event) {
      return new MarkovChain(this, event);
    }
  }

  record Sampler(
      AnalysisPlan plan,
      boolean waiting,
      long stretches,
      Stretch.State pending,
      MutantPaths.State replicates,
      Recorder.State recorder)
      implements Checkpoint {
    public static Sampler start(AnalysisPlan plan) {
      return new Sampler(
          plan,
          plan.plantsMutant(),
          0,
          new Stretch.State(plan.initialPopulation(), new double[0], new long[0]),
          MutantPaths.State.empty(plan.replicates()),
          Recorder.State.empty());
    }

    @Override
    public MonteCarlo resume(RareEvent event) {
      return new MonteCarlo(this, event);
    }
  }
}
