package dev.forerun.adapters.internal.sbml.math;

/** A model's compiled blocks of statements. It has no state, so threads may share it. */
public interface CompiledCode {
  /**
   * Runs one block. The first slots, those that a solver integrates, are read from {@code state}
   * and the rest from {@code slots}; outside a solver both are the same array.
   */
  void run(int block, double time, double[] state, double[] slots, double[] results);
}
