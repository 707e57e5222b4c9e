package dev.forerun.core.lineage;

/**
 * How the number of rare cells changes when some cell of the population divides or dies. {@link
 * Mutation} is one such rule; implement this for another.
 *
 * <p>Both methods give a probability, from their arguments alone, and are called from many threads.
 * For a fixed number of rare cells each must only fall, or only rise, with the population. The
 * arguments are the counts before the event, with {@code rare < population}: where every cell is
 * rare, so is the one that divides or dies. They may be fractional in very large populations.
 */
public interface RareEvent {
  /** The probability that a division adds a rare cell. */
  double gain(double rare, double population);

  /** The probability that a death takes a rare cell. It is 0 where there is none. */
  double loss(double rare, double population);
}
