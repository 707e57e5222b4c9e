package dev.forerun.core.internal.smc;

/**
 * How much moving a step gets: its chains run until they have decorrelated, within these bounds.
 *
 * @param chains a multiple of the number of groups
 * @param kept the most states that each chain leaves as particles
 */
public record ChainLength(
    int chains, int kept, double correlation, int leastSteps, int mostSteps) {}
