package dev.forerun.core.model.internal;

import dev.forerun.core.model.NamedModel;

/** A model built around another, which it leaves to batch, abort and close. */
public abstract class ModelWrapper implements Batching {
  protected final NamedBatchModel model;

  protected ModelWrapper(NamedModel model) {
    this.model = NamedBatchModel.of(model);
  }

  @Override
  public int batchSize() {
    return model.batchSize();
  }

  @Override
  public void discard() {
    model.discard();
  }

  public void abort() {
    model.abort();
  }

  public void close() {
    model.close();
  }
}
