package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.internal.population.TicketRange;

/** A lease that a worker holds. */
final class Assignment {
  final Order.Run run;
  final TicketRange range;
  final String node;
  final double startedAt;
  boolean cancelled;

  Assignment(Order.Run run, TicketRange range, String node, double startedAt) {
    this.run = run;
    this.range = range;
    this.node = node;
    this.startedAt = startedAt;
  }
}
