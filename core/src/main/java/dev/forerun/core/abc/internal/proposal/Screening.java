package dev.forerun.core.abc.internal.proposal;

/**
 * The cheap model's part in a ticket, and the probability with which the costly one was then run.
 * Where it was not, the particle holds the cheap distance and statistics.
 */
public record Screening(
    double cheapDistance, double[] cheapStatistics, double probability, boolean costlyRan) {}
