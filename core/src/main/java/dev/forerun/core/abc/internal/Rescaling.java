package dev.forerun.core.abc.internal;

/** What is refitted every generation to make the outputs comparable. */
public enum Rescaling {
  NONE,
  DEVIATIONS,
  REGRESSION
}
