package dev.forerun.core.internal.problem;

/** What is refitted every generation to make the outputs comparable. */
public enum Rescaling {
  NONE,
  DEVIATIONS,
  REGRESSION
}
