package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.internal.events.EventBuffer;
import java.util.Optional;

/** The rows kept for the backward pass. Past the limit they are let go, and the pass with them. */
public final class History implements EventSink {
  private EventBuffer rows = new EventBuffer();
  private boolean keeping;

  public History(Design design) {
    keeping = design.timing();
  }

  @Override
  public void events(double time, long divisions, long deaths) {
    if (keeping && rows.rows() == Design.MOST_TIMED_ROWS) {
      keeping = false;
      rows = new EventBuffer();
    }
    if (keeping) {
      rows.add(time, divisions, deaths);
    }
  }

  public Optional<Events> drain() {
    return keeping ? Optional.of(rows.drain()) : Optional.empty();
  }
}
