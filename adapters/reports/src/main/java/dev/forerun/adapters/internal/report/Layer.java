package dev.forerun.adapters.internal.report;

/** Something drawn between a chart's axes. */
@FunctionalInterface
interface Layer {
  /** The stored form, with this share of the usual number of points. */
  Json describe(double detail);
}
