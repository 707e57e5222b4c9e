package dev.forerun.core.model.internal;

import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.concurrent.Callable;

/** A {@link NamedModel} that takes its simulations in batches. */
public interface NamedBatchModel extends NamedModel, Batching {
  Callable<ModelOutputs> submit(Parameters parameters, double[] times, RandomStream random);

  @Override
  default ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random)
      throws Exception {
    return submit(parameters, times, random).call();
  }

  /**
   * The model itself if it takes batches; otherwise it runs each simulation when that is called.
   */
  static NamedBatchModel of(NamedModel model) {
    record OneByOne(NamedModel model) implements NamedBatchModel {
      @Override
      public Callable<ModelOutputs> submit(
          Parameters parameters, double[] times, RandomStream random) {
        return () -> model.simulate(parameters, times, random);
      }

      @Override
      public TimeUse timeUse() {
        return model.timeUse();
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
    return model instanceof NamedBatchModel batching ? batching : new OneByOne(model);
  }

  /** A model of a plain list, as one with a single unnamed output that ignores the times. */
  static NamedBatchModel positional(Model model) {
    record Positional(Model model) implements NamedModel {
      @Override
      public ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random)
          throws Exception {
        double[] values = model.simulate(parameters, random);
        if (values == null) {
          throw new RunFailedException("the model returned no outputs");
        }
        return ModelOutputs.unnamed(values);
      }

      @Override
      public TimeUse timeUse() {
        return TimeUse.IGNORED;
      }

      @Override
      public void abort() {
        model.abort();
      }

      @Override
      public void close() {
        model.close();
      }
    }
    return of(new Positional(model));
  }
}
