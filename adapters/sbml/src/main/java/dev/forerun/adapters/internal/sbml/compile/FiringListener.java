package dev.forerun.adapters.internal.sbml.compile;

/** Hears of each firing, by the reaction's position in the model's list of reactions. */
@FunctionalInterface
public interface FiringListener {
  FiringListener NONE = (time, reaction) -> {};

  void fired(double time, int reaction);
}
