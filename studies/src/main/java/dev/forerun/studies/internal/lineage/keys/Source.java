package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.core.lineage.internal.PopulationSource;
import java.util.List;
import java.util.function.Supplier;

/** Where a study's trajectories come from. */
public sealed interface Source {
  /** The files are looked for only when asked, so that worker nodes need no copy of them. */
  record Recorded(Supplier<List<Trajectory>> trajectories) implements Source {}

  /**
   * @param draws sets of values for the simulator's parameters; one, unless from a posterior
   * @param perDraw how many trajectories to run with each
   */
  record Simulated(
      PopulationSource simulator, List<double[]> draws, int perDraw, List<String> warnings)
      implements Source {
    public int trajectories() {
      return draws.size() * perDraw;
    }

    public boolean hasPosterior() {
      return draws.size() > 1;
    }
  }
}
