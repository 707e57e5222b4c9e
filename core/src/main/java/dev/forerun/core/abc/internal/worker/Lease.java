package dev.forerun.core.abc.internal.worker;

import java.util.List;

/**
 * A run of one generation's tickets for one worker, which may hand back the rest unstarted.
 *
 * @param limit the most tickets to draw
 * @param proposals the keys of the generation's proposals, up to the one to draw from
 * @param threshold with the temperature, what a ticket must pass to be sent back whole
 * @param scaling the key of the scaling to take distances under, or empty
 * @param data the key of the data that stand in for the study's, or empty
 * @param skipped ascending {@link Batch#abandoned} tickets, which count as failed without being run
 * @param sliceSeconds a lease that proves slower than it was sized for hands back the rest after
 *     this
 */
public record Lease(
    int generation,
    long from,
    long to,
    int limit,
    List<String> proposals,
    double threshold,
    double temperature,
    String scaling,
    String data,
    long[] skipped,
    double sliceSeconds)
    implements InferenceTask {}
