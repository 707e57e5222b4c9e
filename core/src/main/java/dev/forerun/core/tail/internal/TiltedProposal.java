package dev.forerun.core.tail.internal;

import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.List;

/**
 * All that a worker needs to draw for one threshold.
 *
 * @param level the threshold, less the parts' centres
 * @param slack a sum this little short of the level has reached it, but for rounding
 * @param doubt a sum this close to the level, and not within the slack, may be on either side
 * @param atomic whether the sum can equal the level with a probability above 0
 */
public record TiltedProposal(
    List<Part> parts, double tilt, double level, double slack, double doubt, boolean atomic)
    implements SumProposal {
  /**
   * One group's tilted summand.
   *
   * @param centre taken off each value, so that adding many of them loses no digits
   * @param copies untilted multipliers; a single cell where there are none
   */
  public record Part(int count, double centre, UniformMixture values, UniformMixture copies) {}

  @Override
  public int terms() {
    return parts.size();
  }

  @Override
  public long summands() {
    return parts.stream().mapToLong(Part::count).sum();
  }

  @Override
  public BatchSampler sampler() {
    return new Sampler(this)::run;
  }

  @Override
  public long size() {
    return parts.stream().mapToLong(part -> part.values().size() + part.copies().size()).sum();
  }
}
