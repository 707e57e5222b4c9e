package dev.forerun.core.internal.coordination;

/**
 * What the losses of its workers say about one task. A node that vanishes may have been preempted,
 * cut off or crashed by a neighbour, and a slow task is there more often when that happens, so
 * counting losses against it would bias a result towards fast tasks. Losses only lead to an
 * experiment: the task runs apart, in a process of its own, and is blamed if that one dies alone.
 */
final class Suspicion {
  private static final int CRASHES_TO_BLAME = 2;

  /** A process costs seconds to start, so a task that keeps being unlucky mostly runs without. */
  private static final int LOSSES_AN_EXPERIMENT = 3;

  private int losses;
  private int crashes;

  Suspicion(boolean partOfACrashingTask) {
    crashes = partOfACrashingTask ? 1 : 0;
  }

  void see(boolean provenCrash) {
    crashes += provenCrash ? 1 : 0;
    losses += provenCrash ? 0 : 1;
  }

  boolean callsForExperiment() {
    return crashes > 0 || (losses + 1) % LOSSES_AN_EXPERIMENT == 0;
  }

  boolean isProven() {
    return crashes >= CRASHES_TO_BLAME;
  }

  int losses() {
    return losses;
  }
}
