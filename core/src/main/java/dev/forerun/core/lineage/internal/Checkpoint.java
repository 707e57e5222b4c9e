package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.RareEvent;
import java.util.List;

/**
 * All that an analyzer knows, as a value that never changes. An analyzer resumed from it goes on
 * exactly as the one that wrote it would have.
 */
public sealed interface Checkpoint {
  Plan plan();

  Analyzer resume(RareEvent event);

  /** The start of low fidelity, then that of medium fidelity if the plan has replicates. */
  static List<Checkpoint> start(Plan plan) {
    return plan.replicates() == 0
        ? List.of(Chain.start(plan))
        : List.of(Chain.start(plan), Sampler.start(plan));
  }

  /**
   * @param floor the chain held below a small count, once the cap has been passed; else empty
   */
  record Chain(
      Plan plan,
      long population,
      boolean waiting,
      int cap,
      Window.State window,
      List<Window.State> floor,
      Overflow.State overflow,
      Recorder.State recorder)
      implements Checkpoint {
    public static Chain start(Plan plan) {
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
      Plan plan,
      boolean waiting,
      long stretches,
      Stretch.State pending,
      Replicates.State replicates,
      Recorder.State recorder)
      implements Checkpoint {
    public static Sampler start(Plan plan) {
      return new Sampler(
          plan,
          plan.plantsMutant(),
          0,
          new Stretch.State(plan.initialPopulation(), new double[0], new long[0]),
          Replicates.State.empty(plan.replicates()),
          Recorder.State.empty());
    }

    @Override
    public MonteCarlo resume(RareEvent event) {
      return new MonteCarlo(this, event);
    }
  }
}
