package dev.forerun.core.tail.internal;

/**
 * A task: draw some samples from a shared {@link Proposal}. Its random numbers depend on the seed,
 * the stream and the index alone.
 *
 * @param keepHits whether to send back each hit, for the contributions
 * @param levels further levels to count the hits of, in simple sampling
 */
public record SampleBatch(
    String proposal,
    long seed,
    long stream,
    long index,
    int samples,
    boolean keepHits,
    double[] levels) {}
