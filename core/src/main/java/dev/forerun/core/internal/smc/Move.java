package dev.forerun.core.internal.smc;

import java.util.List;

/** The kinds of proposal that a chain mixes. */
enum Move {
  /** A fresh draw from the fitted mixture, which also jumps between modes. */
  INDEPENDENT,
  /** A Crank-Nicolson step about the part of the mixture that the chain is in. */
  LOCAL,
  /** Differential evolution: along the difference of two other particles (ter Braak 2006). */
  DIFFERENCE,
  /** A Crank-Nicolson step about the prior, which needs no fit and so suits any dimension. */
  PRIOR,
  /** The same in one coordinate, for parameters that the others do not hold in place. */
  COORDINATE,
  /**
   * Along a funnel, with the other coordinates rescaled to match; where there is none, as above.
   */
  FUNNEL;

  static final List<Move> ALL = List.of(values());
}
