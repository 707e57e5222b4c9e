package dev.forerun.studies.internal.lineage;

import static dev.forerun.core.internal.Numbers.count;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.lineage.internal.Design;
import dev.forerun.core.lineage.internal.LineageWorkload;
import dev.forerun.core.lineage.internal.events.Census;
import dev.forerun.core.lineage.internal.summary.Outcome;
import dev.forerun.studies.internal.kind.Terminal;
import dev.forerun.studies.internal.lineage.keys.LineageStudy;
import dev.forerun.studies.internal.lineage.keys.Source;
import dev.forerun.studies.internal.lineage.keys.Trajectory;
import java.util.List;

/** Reads every saved trajectory, or runs the model once, and says what a run would do. */
final class LineageCheck {
  private LineageCheck() {}

  static void run(LineageStudy study, LineageWorkload workload, Terminal terminal) {
    int trajectories;
    if (study.source() instanceof Source.Simulated source) {
      source.warnings().forEach(terminal::warn);
      simulateOnce(source, workload, terminal);
      trajectories = source.trajectories();
    } else {
      List<Trajectory> all = ((Source.Recorded) study.source()).trajectories().get();
      all.forEach(trajectory -> read(trajectory, terminal));
      trajectories = all.size();
    }
    terminal.out().println(plan(study.design(), trajectories));
  }

  private static void simulateOnce(
      Source.Simulated source, LineageWorkload workload, Terminal terminal) {
    long start = System.nanoTime();
    Outcome outcome = workload.simulateHere(source.draws().get(0)).outcome();
    terminal
        .out()
        .println(
            "One trajectory and its analysis took %s: %s events, ending with %s cells."
                .formatted(
                    Numbers.duration((System.nanoTime() - start) / 1e9),
                    count(outcome.events()),
                    count(outcome.population())));
  }

  private static void read(Trajectory trajectory, Terminal terminal) {
    if (trajectory.isLive()) {
      terminal.out().println(trajectory.name() + ": read as it arrives, so not checked now.");
      return;
    }
    Census census = Census.start(trajectory.initialPopulation());
    trajectory.read(terminal.in(), census::count).warnings().forEach(terminal::warn);
    terminal
        .out()
        .println(
            "%s: %s events, from %s cells to %s."
                .formatted(
                    trajectory.name(),
                    count(census.events()),
                    count(trajectory.initialPopulation()),
                    count(census.population())));
  }

  private static String plan(Design design, int trajectories) {
    int replicates = design.settings().replicates();
    return "A run would analyse %s by low fidelity%s%s%s."
        .formatted(
            trajectories == 1 ? "one trajectory" : count(trajectories) + " trajectories",
            replicates == 0 ? "" : ", by medium fidelity with " + count(replicates) + " replicates",
            design.sweep().isEmpty() ? "" : ", at " + design.sweep().size() + " points of a sweep",
            design.timing() ? ", and for every time of a first mutant" : "");
  }
}
