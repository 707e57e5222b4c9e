package dev.forerun.samples.granuloma;

import dev.forerun.core.internal.Spelling;
import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.PopulationModel;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.List;

/**
 * A spatial agent-based model of a tuberculosis granuloma, in steps of two hours. Bacteria grow
 * freely and inside macrophages until T cells arrive, fall steeply, and then persist. It is a toy
 * in the spirit of the model in Pienaar (2018), and its rates are not fitted to anything.
 */
public final class Granuloma implements PopulationModel {
  private static final List<String> PARAMETERS =
      List.of(
          "initial_bacteria",
          "days",
          "growth_rate",
          "kill_rate",
          "immunity_delay",
          "activation_days",
          "macrophage_days");

  /** Beyond this the counts would no longer fit. */
  private static final long MOST_BACTERIA = 100_000_000;

  @Override
  public long initialPopulation(Parameters parameters) {
    for (String name : parameters.names()) {
      if (!PARAMETERS.contains(name)) {
        throw new InputException(
            "the granuloma has no parameter '%s'; %sit has %s"
                .formatted(
                    name,
                    Spelling.nearest(name, PARAMETERS)
                        .map(near -> "did you mean '" + near + "'? ")
                        .orElse(""),
                    String.join(", ", PARAMETERS)));
      }
      if (!(parameters.get(name) >= 0 && parameters.get(name) <= 1e6)) {
        throw new InputException(name + " is " + parameters.get(name) + "; give from 0 to 1e6");
      }
    }
    return Math.round(parameters.getOrDefault("initial_bacteria", 10));
  }

  @Override
  public void simulate(Parameters parameters, RandomStream random, EventSink events) {
    simulateWithMutants(parameters, 0, random, events);
  }

  /** The same, with real neutral mutants among the bacteria. Returns their number at the end. */
  public long simulateWithMutants(
      Parameters parameters, double mutationProbability, RandomStream random, EventSink events) {
    long bacteria = initialPopulation(parameters);
    LungTissue tissue = new LungTissue((int) bacteria, parameters, random);
    long steps = Math.round(parameters.getOrDefault("days", 200) / LungTissue.STEP);
    for (long step = 1; step <= steps; step++) {
      double time = step * LungTissue.STEP;
      int divisions = tissue.divide(mutationProbability);
      int deaths = tissue.kill(time);
      events.events(time, divisions, deaths);
      bacteria += divisions - deaths;
      if (bacteria > MOST_BACTERIA) {
        throw new InputException("the bacteria pass 1e8; lower growth_rate or raise kill_rate");
      }
      tissue.moveCells(time, bacteria);
    }
    return tissue.mutants();
  }
}
