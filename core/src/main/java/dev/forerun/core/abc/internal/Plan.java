package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.StopReason;

/** What follows a closed generation. */
public sealed interface Plan {
  record Next(int generation, Target target, Proposal proposal) implements Plan {}

  record End(StopReason reason) implements Plan {}
}
