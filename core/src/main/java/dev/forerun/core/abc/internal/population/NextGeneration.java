package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Proposal;

/** What follows a closed generation. */
public sealed interface NextGeneration {
  record Next(int generation, AcceptanceRule target, Proposal proposal) implements NextGeneration {}

  record End(StopReason reason) implements NextGeneration {}
}
