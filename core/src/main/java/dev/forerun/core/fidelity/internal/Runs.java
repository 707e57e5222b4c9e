package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.Switching;
import java.util.List;

/** The ways to run a study's scenario once: all that an evaluation needs of the kernel. */
public interface Runs {
  /** Identifies a run's random numbers. */
  record Seed(long stream, int replicate) {}

  /** What the scenario's model offers. */
  record Outline(List<String> measures, List<String> variants) {}

  /** Reads the study's clock. */
  long nanos();

  /** Builds and starts the model, which checks the rule against it. */
  Outline outline(Switching rule);

  /** The time includes building the model, as it would for a user. */
  ReplicateBatch.Run timed(Switching rule, Seed seed);

  /** Where a run under the rule spends its time. */
  Costs metered(Switching rule, Seed seed, long wallNanosAllowed);

  /** The same, but the target does all the work, charged to the variant that the rule chooses. */
  Costs shadowed(Switching rule, Seed seed, long wallNanosAllowed);

  /** Runs for a limited time, to warm the code, and returns the number of transitions. */
  long rehearse(Switching rule, Seed seed, long wallNanosAllowed);

  /** The traces under the rule and all-high, and the switches. */
  FidelityResult.SampleRun sample(Switching rule, Seed seed);
}
