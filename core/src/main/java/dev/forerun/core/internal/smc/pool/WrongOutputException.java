package dev.forerun.core.internal.smc.pool;

import dev.forerun.core.model.InputException;

/** The study asks for an output that the model does not give. It ends the run at once. */
public final class WrongOutputException extends InputException {
  private static final long serialVersionUID = 1L;

  public WrongOutputException(String message) {
    super(message);
  }
}
