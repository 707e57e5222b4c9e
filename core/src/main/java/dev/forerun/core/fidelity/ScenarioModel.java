package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Names;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A scenario at one fidelity as a model for inference. Its outputs are the scenario's measures.
 * Given the same stream, two of these have their random numbers in common, so the switching form
 * suits as the cheap model beside the all-high one. A study file names a subclass.
 */
public class ScenarioModel implements Model {
  private final Scenario scenario;
  private final Switching switching;

  public ScenarioModel(Scenario scenario, Switching switching) {
    this.scenario = scenario;
    this.switching = switching;
  }

  /** The scenario must declare every parameter given. The others keep their defaults. */
  @Override
  public final double[] simulate(Parameters parameters, RandomStream random) {
    Map<String, Double> values = new TreeMap<>(scenario.parameters());
    List<String> declared = List.copyOf(values.keySet());
    for (String name : parameters.names()) {
      Names.find("the scenario", "parameter", name, declared);
      values.put(name, parameters.get(name));
    }
    Experiment experiment = scenario.build(Parameters.of(values));
    Simulator simulator = new Simulator(experiment.model(), switching, random);
    while (experiment.goesOn(simulator)) {
      simulator.round();
    }
    return experiment.measures();
  }
}
