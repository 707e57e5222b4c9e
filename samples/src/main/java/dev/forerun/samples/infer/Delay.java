package dev.forerun.samples.infer;

import dev.forerun.core.model.RandomStream;
import java.util.concurrent.locks.LockSupport;

/** Where a test problem spends its pretended run time: in real sleep, or on a virtual clock. */
@FunctionalInterface
public interface Delay {
  Delay NONE = seconds -> {};

  void spend(double seconds) throws InterruptedException;

  /** Sleeps for this many seconds for each second of the problem's own. */
  static Delay sleeping(double scale) {
    return scale == 0 ? NONE : seconds -> sleep((long) (seconds * scale * 1e9));
  }

  /** Spends a log-normal time with this mean and variance. */
  default void spendLogNormal(double mean, double variance, RandomStream random)
      throws InterruptedException {
    if (!equals(NONE)) {
      double sigmaSquared = Math.log1p(variance / (mean * mean));
      spend(mean * Math.exp(Math.sqrt(sigmaSquared) * random.nextGaussian() - sigmaSquared / 2));
    }
  }

  // Thread.sleep rounds to milliseconds, which would distort scaled-down delays.
  private static void sleep(long nanos) throws InterruptedException {
    long end = System.nanoTime() + nanos;
    for (long left = nanos; left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(left);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
  }
}
