package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.PopulationModel;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;

/** Any simulator as a source of events: its outputs are the columns of an event table. */
record SimulatedPopulation(NamedModel model) implements PopulationModel, AutoCloseable {
  static final String INITIAL = "initial_population";

  static PopulationModel open(NamedModelFactory factory) {
    try {
      return new SimulatedPopulation(factory.open());
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new RunFailedException("the model cannot start: " + e, e);
    }
  }

  @Override
  public long initialPopulation(Parameters parameters) {
    return whole(parameters.get(INITIAL), INITIAL);
  }

  @Override
  public void simulate(Parameters parameters, RandomStream random, EventSink events)
      throws Exception {
    ModelOutputs outputs = model.simulate(parameters, new double[0], random);
    double[] times = column(outputs, "time");
    double[] divisions = column(outputs, "divisions");
    double[] deaths = column(outputs, "deaths");
    if (divisions.length != times.length || deaths.length != times.length) {
      throw new InputException(
          "the model gave %s times, %s divisions and %s deaths; give one of each for every row"
              .formatted(times.length, divisions.length, deaths.length));
    }
    for (int row = 0; row < times.length; row++) {
      events.events(times[row], whole(divisions[row], "divisions"), whole(deaths[row], "deaths"));
    }
  }

  private static double[] column(ModelOutputs outputs, String name) {
    for (int i = 0; i < outputs.names().size(); i++) {
      if (outputs.names().get(i).equalsIgnoreCase(name)) {
        return outputs.values(i);
      }
    }
    throw new InputException(
        "the model has no output '%s'; return time, divisions and deaths by name".formatted(name));
  }

  private static long whole(double value, String name) {
    if (value != Math.rint(value) || Math.abs(value) > 0x1p53) {
      throw new InputException(name + " is " + value + "; give a whole number");
    }
    return (long) value;
  }

  @Override
  public void close() {
    model.close();
  }
}
