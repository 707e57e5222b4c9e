package dev.forerun.core.tail;

/** Which tail is asked for. Both include the threshold itself. */
public enum Side {
  /** P(sum &gt;= threshold). */
  UPPER,
  /** P(sum &lt;= threshold). */
  LOWER
}
