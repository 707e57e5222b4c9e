package dev.forerun.core.fidelity;

import java.time.Duration;

/** A scenario, and how to compare it with its all-high form. Set it up before running it. */
public sealed interface FidelityStudy permits StudySettings {
  /** Without a switching rule, the study only profiles the scenario. */
  static FidelityStudy of(Scenario scenario) {
    return new StudySettings(scenario);
  }

  FidelityStudy parameter(String name, double value);

  FidelityStudy switching(Switching rule);

  /** Searches from the rule's bounds, with half the replicates for each setting. */
  FidelityStudy search(RegionSearch regionSearch);

  /** How many pairs of runs to compare; 100 unless set. */
  FidelityStudy replicates(int count);

  FidelityStudy seed(long value);

  /** Times runs by the wall clock and not by their thread's CPU time, for models that wait. */
  FidelityStudy wallClock();

  /** The most time that a worker spends warming up before it times anything; 4 s unless set. */
  FidelityStudy warmUp(Duration longest);
}
