package dev.forerun.core.tail.internal;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.model.InputException;

/**
 * How much to sample.
 *
 * @param samples for each threshold; with a target, the first round
 * @param target the relative error to go on until, or 0 for none
 * @param maxSamples where to give up on the target
 * @param simpleSamples untilted samples, shared by all thresholds
 */
public record Sampling(long samples, double target, long maxSamples, long simpleSamples) {
  public static final long DEFAULT_SAMPLES = 10_000;
  public static final long DEFAULT_MAX_SAMPLES = 100_000_000;
  public static final long MOST_SAMPLES = 1_000_000_000_000L;

  public Sampling {
    if (samples < 1 || samples > MOST_SAMPLES) {
      throw new InputException("the samples are " + samples + "; give from 1 to 1e12");
    }
    if (simpleSamples < 0 || simpleSamples > MOST_SAMPLES) {
      throw new InputException("the simple samples are " + simpleSamples + "; give 0 to 1e12");
    }
    if (!(target >= 0 && target < 1)) {
      throw new InputException(
          "the target relative error is %s; give a fraction below 1, such as 0.01 for 1%%"
              .formatted(Numbers.exact(target)));
    }
    if (target > 0 && (maxSamples < samples || maxSamples > MOST_SAMPLES)) {
      throw new InputException(
          "the most samples allowed are %s; give from %s, the first round's, to 1e12"
              .formatted(maxSamples, samples));
    }
  }
}
