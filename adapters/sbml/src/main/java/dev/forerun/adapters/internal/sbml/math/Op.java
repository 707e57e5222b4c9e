package dev.forerun.adapters.internal.sbml.math;

/**
 * What a node of a formula does. From {@link #POW} on, each is the method of that name in {@link
 * Functions} or, failing that, in {@link Math}. Truth is 1 and falsehood is 0.
 */
public enum Op {
  CONSTANT,
  TIME,
  /** An identifier of the model, not yet bound to a slot. */
  NAME,
  /** A call of a function definition, not yet expanded. */
  CALL,
  /** The rate of change of its argument, not yet bound to a slot. */
  RATE_OF,
  SLOT,
  /** A part of a long formula that has been compiled into a method of its own. */
  PART,
  /** Condition, value if true, value if false. */
  IF,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  POW,
  ROOT,
  SQRT,
  EXP,
  LOG,
  LOG10,
  ABS,
  MIN,
  MAX,
  FLOOR,
  CEIL,
  RINT,
  QUOTIENT,
  REM,
  FACTORIAL,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  /** A bounded, finite image of any value. */
  SQUASH,
  /** Its first argument, or 0 where that is negative by no more than the second. */
  LIFT,
  /** -1, 0 or 1. */
  COMPARE,
  EQ,
  NEQ,
  LT,
  LEQ,
  AND,
  OR,
  XOR,
  NOT;

  public boolean isComparison() {
    return this == EQ || this == NEQ || this == LT || this == LEQ;
  }

  public boolean isLogical() {
    return this == AND || this == OR || this == XOR || this == NOT;
  }
}
