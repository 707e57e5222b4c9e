package dev.forerun.adapters.internal.command;

import java.util.concurrent.TimeUnit;

/** What the workers of one node have learnt about a program. */
final class ProgramBehaviour {
  private static final long LEAST_PATIENCE = TimeUnit.MILLISECONDS.toNanos(20);

  private volatile boolean starts;
  private volatile boolean repliesAfterText;
  private volatile long patience = TimeUnit.SECONDS.toNanos(1);

  boolean knownToStart() {
    return starts;
  }

  void started() {
    starts = true;
  }

  /** Whether a reply may end a line that begins with other text, such as progress dots. */
  boolean repliesAfterText() {
    return repliesAfterText;
  }

  void repliedAfterText() {
    repliesAfterText = true;
  }

  /** How long to wait, after a stray line, before suspecting that it was meant as the reply. */
  long patienceNanos() {
    return patience;
  }

  synchronized void suspectedWrongly(long simulationNanos) {
    patience = Math.max(patience, 4 * simulationNanos);
  }

  synchronized void suspectedRightly() {
    patience = Math.max(LEAST_PATIENCE, patience / 4);
  }
}
