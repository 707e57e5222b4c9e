package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.internal.work.Shared;

/** What many leases need and each node is sent once. Equal keys mean equal contents. */
public sealed interface SharedPart permits Proposal, Scaling, ObservedData {
  String key();

  default Shared share() {
    return new Shared(key(), this);
  }
}
