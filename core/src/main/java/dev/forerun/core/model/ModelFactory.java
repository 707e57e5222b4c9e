package dev.forerun.core.model;

/** Makes one model for each worker, for models that hold state or own a process. */
@FunctionalInterface
public interface ModelFactory {
  /** Throws where the model cannot start at all, which takes the worker out of service. */
  Model open() throws Exception;

  /** Whether ending a simulation early costs a new start, so that a short one is left to finish. */
  default boolean restartsWhenCancelled() {
    return false;
  }
}
