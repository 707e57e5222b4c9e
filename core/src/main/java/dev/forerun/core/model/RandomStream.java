package dev.forerun.core.model;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * The random numbers of one task: xoroshiro128++, started from a hash of (seed, stream, index).
 *
 * <p>The same three numbers give the same sequence on any worker, at any time. Different triples
 * give independent sequences. A stream belongs to one thread.
 */
public final class RandomStream implements RandomGenerator {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final XoRoShiRo128PlusPlus source;
  private ZigguratSampler.@Nullable NormalizedGaussian gaussian;
  private ZigguratSampler.@Nullable Exponential exponential;

  private RandomStream(long low, long high) {
    source = new XoRoShiRo128PlusPlus(low, high);
  }

  public static RandomStream of(long seed) {
    return of(seed, 0, 0);
  }

  public static RandomStream of(long seed, long stream, long index) {
    // Two separate hash chains, so that a collision needs all 128 bits to agree.
    long low = mix(mix(mix(seed + GOLDEN_RATIO) + stream) + index);
    long high = mix(mix(mix(index + 2 * GOLDEN_RATIO) + stream) + seed);
    return new RandomStream(low, high);
  }

  /** This same sequence, for the samplers of Commons RNG and Commons Statistics. */
  public UniformRandomProvider provider() {
    return source;
  }

  @Override
  public long nextLong() {
    return source.nextLong();
  }

  @Override
  public double nextDouble() {
    return source.nextDouble();
  }

  @Override
  public int nextInt(int bound) {
    return source.nextInt(bound);
  }

  // The JDK's own ziggurats differ between releases, which would change seeded results.
  @Override
  public double nextGaussian() {
    if (gaussian == null) {
      gaussian = ZigguratSampler.NormalizedGaussian.of(source);
    }
    return gaussian.sample();
  }

  @Override
  public double nextGaussian(double mean, double sd) {
    return mean + sd * nextGaussian();
  }

  @Override
  public double nextExponential() {
    if (exponential == null) {
      exponential = ZigguratSampler.Exponential.of(source);
    }
    return exponential.sample();
  }

  /** Stafford's variant 13 of the MurmurHash3 finaliser. */
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
