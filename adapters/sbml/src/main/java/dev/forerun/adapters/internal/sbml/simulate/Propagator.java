package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.core.model.RandomStream;

/** How the state moves between events. */
interface Propagator {
  /** Prepares for a simulation whose last finite time to report is the horizon. */
  void start(double horizon, RandomStream random, FiringListener listener);

  /**
   * Moves the slots on to the limit, or less far if a trigger may have changed, and reports the
   * outputs that fall before the time reached. An infinite limit asks for the steady state.
   *
   * @return the time reached
   */
  double advance(double time, double limit, OutputReporter reporter);
}
