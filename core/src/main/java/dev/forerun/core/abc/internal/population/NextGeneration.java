package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.proposal.Target;

/** What follows a closed generation. */
public sealed interface NextGeneration {
  record Next(int generation, Target target, Proposal proposal) implements NextGeneration {}

  record End(StopReason reason) implements NextGeneration {}
}
