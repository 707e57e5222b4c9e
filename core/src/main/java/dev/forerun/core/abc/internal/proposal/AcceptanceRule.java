package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What a generation wants: {@code size} particles whose distance is at most {@code threshold +
 * temperature * E}, with E exponential. A temperature of 0 makes that a hard threshold. Above 0 it
 * is stochastic acceptance (Schälte and Hasenauer 2020), the distance being the negative log
 * likelihood and the threshold its normaliser.
 */
public record AcceptanceRule(
    int size, double threshold, double temperature, @Nullable Scaling scaling) {
  /** The threshold or the temperature, whichever falls from one generation to the next. */
  public double level() {
    return temperature > 0 ? temperature : threshold;
  }

  public String describe() {
    return (temperature > 0 ? "temperature " : "threshold ") + Numbers.plain(level());
  }

  public boolean accepts(Particle particle) {
    Screening screening = particle.screening();
    return passes(particle.distance(), particle.acceptanceVariate())
        || (screening != null && passes(screening.cheapDistance(), 0));
  }

  public boolean passes(double distance, double acceptanceVariate) {
    return distance <= threshold + temperature * acceptanceVariate
        && distance < Double.POSITIVE_INFINITY;
  }

  /** Makes up for an acceptance probability that was cut off at 1. */
  public double logExcess(Particle particle) {
    return temperature > 0 ? Math.max(0, (threshold - particle.distance()) / temperature) : 0;
  }

  /** The multifidelity factor of Prescott and Baker 2020, whose mean is the costly verdict. */
  public double screeningFactor(Particle particle) {
    Screening screening = particle.screening();
    if (screening == null) {
      return 1;
    }
    double cheap = passes(screening.cheapDistance(), 0) ? 1 : 0;
    double costly = passes(particle.distance(), 0) ? 1 : 0;
    return screening.costlyRan() ? cheap + (costly - cheap) / screening.probability() : cheap;
  }
}
