package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.core.lineage.EventSink;
import java.io.InputStream;
import java.util.List;

/** One trajectory whose events come from outside. */
public interface Trajectory {
  /** What a user should know about how the input was read. */
  record Remarks(boolean cutOff, List<String> warnings) {}

  String name();

  long initialPopulation();

  /** Whether its rows arrive over time, and may not be there to read again. */
  boolean isLive();

  /** Reports every row. A row that the sink refuses becomes an error with its line. */
  Remarks read(InputStream standardInput, EventSink sink);
}
