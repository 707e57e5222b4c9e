package dev.forerun.adapters.internal.report;

/** A part of a report's section. */
public abstract sealed class Block permits Chart, Panels, ReportTable {
  Block() {}

  /** The stored form, with this share of the usual number of points or rows. */
  abstract Json describe(double detail);
}
