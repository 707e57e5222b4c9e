package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.events.RowOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Everything that is to be done with each trajectory.
 *
 * @param sweep further rare events to analyse beside the main one
 * @param timing whether to make the backward pass, which needs the whole trajectory in memory
 */
public record Design(
    LineageSettings settings,
    List<RareEvent> sweep,
    int sweepReplicates,
    boolean timing,
    RowOrder order) {
  public static final int MOST_TIMED_ROWS = 2_000_000;

  public static Design of(LineageSettings settings) {
    return new Design(settings, List.of(), 0, false, RowOrder.DIVISIONS_FIRST);
  }

  /** The list into which {@link AnalysisPlan#event} points. */
  public List<RareEvent> events() {
    return Stream.concat(Stream.of(settings.event()), sweep.stream()).toList();
  }

  /** The main analysis of a trajectory, then one for each point of the sweep. */
  public List<AnalysisPlan> plans(long trajectory, long initialPopulation) {
    AnalysisPlan main = AnalysisPlan.of(settings).forTrajectory(trajectory, initialPopulation);
    List<AnalysisPlan> plans = new ArrayList<>(List.of(main));
    for (int point = 1; point <= sweep.size(); point++) {
      plans.add(main.forEvent(point, sweepReplicates));
    }
    return plans;
  }
}
