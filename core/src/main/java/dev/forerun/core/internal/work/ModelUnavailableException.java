package dev.forerun.core.internal.work;

import dev.forerun.core.model.RunFailedException;

/**
 * A model has found that it cannot work on this node, whatever its parameters. A runner lets this
 * pass instead of counting a failed simulation: the worker leaves service and its task is run
 * elsewhere.
 */
public final class ModelUnavailableException extends RunFailedException {
  private static final long serialVersionUID = 1L;

  public ModelUnavailableException(String message) {
    super(message);
  }
}
