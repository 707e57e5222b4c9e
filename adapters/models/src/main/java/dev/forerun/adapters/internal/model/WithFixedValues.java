package dev.forerun.adapters.internal.model;

import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.internal.ModelWrapper;
import dev.forerun.core.model.internal.NamedBatchModel;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Adds a model's fixed values to the parameters of each simulation. A condition's value wins. */
final class WithFixedValues extends ModelWrapper implements NamedBatchModel {
  private final Map<String, Double> fixed;
  private List<String> given = List.of();
  private List<String> names = List.of();
  private double[] values = {};

  private WithFixedValues(NamedModel model, Map<String, Double> fixed) {
    super(model);
    this.fixed = fixed;
    arrange(given);
  }

  static NamedModelFactory around(NamedModelFactory factory, Map<String, Double> fixed) {
    if (fixed.isEmpty()) {
      return factory;
    }
    return new NamedModelFactory() {
      @Override
      public NamedModel open() throws Exception {
        return new WithFixedValues(factory.open(), fixed);
      }

      @Override
      public boolean restartsWhenCancelled() {
        return factory.restartsWhenCancelled();
      }
    };
  }

  @Override
  public Callable<ModelOutputs> submit(Parameters parameters, double[] times, RandomStream random) {
    if (!parameters.names().equals(given)) {
      arrange(parameters.names());
    }
    for (int i = 0; i < given.size(); i++) {
      values[i] = parameters.get(i);
    }
    return model.submit(new Parameters(names, values), times, random);
  }

  private void arrange(List<String> others) {
    given = others;
    names = List.copyOf(Stream.concat(given.stream(), fixed.keySet().stream()).distinct().toList());
    values = names.stream().mapToDouble(name -> fixed.getOrDefault(name, Double.NaN)).toArray();
  }

  @Override
  public TimeUse timeUse() {
    return model.timeUse();
  }
}
