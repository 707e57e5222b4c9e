package dev.forerun.core.model;

/** Makes one {@link NamedModel} for each worker, as {@link ModelFactory} makes a {@link Model}. */
@FunctionalInterface
public interface NamedModelFactory {
  /** Throws where the model cannot start at all, which takes the worker out of service. */
  NamedModel open() throws Exception;

  /** Whether ending a simulation early costs a new start, so that a short one is left to finish. */
  default boolean restartsWhenCancelled() {
    return false;
  }
}
