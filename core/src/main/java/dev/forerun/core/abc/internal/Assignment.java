package dev.forerun.core.abc.internal;

/** A lease that a worker holds. */
final class Assignment {
  final Order.Run run;
  final Range range;
  final String node;
  final double startedAt;
  boolean cancelled;

  Assignment(Order.Run run, Range range, String node, double startedAt) {
    this.run = run;
    this.range = range;
    this.node = node;
    this.startedAt = startedAt;
  }
}
