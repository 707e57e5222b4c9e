package dev.forerun.adapters.internal.sbml.math;

/** Stores the value of a bound formula, in a slot or among the results of its block. */
public record Statement(boolean isResult, int index, Expr value) {
  public static Statement toSlot(int slot, Expr value) {
    return new Statement(false, slot, value);
  }

  public static Statement toResult(int index, Expr value) {
    return new Statement(true, index, value);
  }
}
