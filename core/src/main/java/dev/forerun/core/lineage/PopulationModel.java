package dev.forerun.core.lineage;

import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;

/**
 * A high-fidelity simulator that a lineage study runs itself, with one instance for each worker. It
 * takes all its randomness from the stream it is given, so that a trajectory can be repeated.
 */
public interface PopulationModel {
  long initialPopulation(Parameters parameters);

  /** Runs one trajectory. Throwing fails the study, since leaving one out would bias the result. */
  void simulate(Parameters parameters, RandomStream random, EventSink events) throws Exception;
}
