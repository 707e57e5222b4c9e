package dev.forerun.core.internal.work;

import dev.forerun.core.model.RunFailedException;

/** A task has been shown to crash the process that runs it, and is not tried again. */
public final class SetAsideException extends RunFailedException {
  private static final long serialVersionUID = 1L;

  public SetAsideException(String message) {
    super(message);
  }
}
