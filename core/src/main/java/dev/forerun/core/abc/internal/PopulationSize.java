package dev.forerun.core.abc.internal;

/** How many particles a generation gets: enough for an effective size, within bounds. */
public record PopulationSize(int effectiveSize, int min, int max) {
  public static PopulationSize fixed(int size) {
    return new PopulationSize(size, size, size);
  }

  public boolean isAdaptive() {
    return min < max;
  }

  /** The size that reaches the effective size if each particle is worth this much. */
  public int forEfficiency(double essPerParticle) {
    return (int) Math.max(min, Math.min(max, Math.ceil(effectiveSize / essPerParticle)));
  }
}
