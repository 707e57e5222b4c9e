package dev.forerun.core.internal.smc;

/** The logarithm of an estimate, and the standard error of that logarithm. */
public record LogEstimate(double log, double error) {}
