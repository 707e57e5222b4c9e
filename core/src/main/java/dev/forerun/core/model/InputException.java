package dev.forerun.core.model;

/** What the user supplied is wrong. The message names the cause and how to mend it. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
