package dev.forerun.studies.internal.lineage.keys;

import dev.forerun.core.lineage.EventSink;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;

/** One trajectory whose events come from outside. */
public interface Trajectory {
  /** What a user should know about how the input was read. */
  record Remarks(boolean cutOff, List<String> warnings) {
    Remarks and(List<String> more) {
      return new Remarks(cutOff, Stream.concat(warnings.stream(), more.stream()).toList());
    }
  }

  String name();

  long initialPopulation();

  /** Whether its rows arrive over time, and may not be there to read again. */
  boolean isLive();

  /** Reports every row. A row that the sink refuses becomes an error with its line. */
  Remarks read(InputStream standardInput, EventSink sink);
}
