package dev.forerun.core.model.internal;

import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.concurrent.Callable;

/** A {@link Model} that takes its simulations in batches. */
public interface BatchModel extends Model, Batching {
  Callable<double[]> submit(Parameters parameters, RandomStream random);

  @Override
  default double[] simulate(Parameters parameters, RandomStream random) throws Exception {
    return submit(parameters, random).call();
  }

  /**
   * The model itself if it takes batches; otherwise it runs each simulation when that is called.
   */
  static BatchModel of(Model model) {
    record OneByOne(Model model) implements BatchModel {
      @Override
      public Callable<double[]> submit(Parameters parameters, RandomStream random) {
        return () -> model.simulate(parameters, random);
      }

      @Override
      public int batchSize() {
        return 1;
      }

      @Override
      public void discard() {}

      @Override
      public void abort() {
        model.abort();
      }

      @Override
      public void close() {
        model.close();
      }
    }
    return model instanceof BatchModel batching ? batching : new OneByOne(model);
  }
}
