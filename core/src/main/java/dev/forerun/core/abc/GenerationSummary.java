package dev.forerun.core.abc;

/** The figures of one closed generation. */
public interface GenerationSummary {
  /** Counted from 1. */
  int number();

  /** NaN under a noise model. */
  double threshold();

  /** NaN unless under a noise model. */
  double temperature();

  int population();

  /** The effective sample size. */
  double ess();

  /** The simulations up to the last particle's, without the surplus that ran beyond it. */
  long simulations();

  double acceptanceRate();

  /** The share of the particles that were drawn before the generation before had closed. */
  double preliminaryShare();

  /** Seconds of run time when the generation closed. */
  double closedAtSeconds();
}
