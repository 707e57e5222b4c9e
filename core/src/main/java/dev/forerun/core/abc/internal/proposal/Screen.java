package dev.forerun.core.abc.internal.proposal;

import java.util.List;

/** How likely the costly model is to run after a cheap distance within, or beyond, a target. */
public record Screen(AcceptanceRule target, double afterAccept, double afterReject) {
  private static final double LOWEST = 0.03;
  private static final int STEPS = 24;

  /**
   * The probabilities that give the most effective samples for their cost (Prescott and Baker
   * 2020), from how the two models agree on a population's particles under the next target.
   */
  public static Screen tuned(
      AcceptanceRule target, List<Particle> particles, long tickets, double cheapCost) {
    // A little doubt in each cell, so that unseen disagreement is not taken to be impossible.
    double agreed = 0;
    double falseAccepts = 2;
    double falseRejects = 2;
    for (Particle particle : particles) {
      Screening screening = particle.screening();
      if (screening != null && screening.costlyRan()) {
        boolean cheap = target.passes(screening.cheapDistance(), 0);
        boolean costly = target.passes(particle.distance(), 0);
        double weight = 1 / screening.probability();
        agreed += cheap && costly ? weight : 0;
        falseAccepts += cheap && !costly ? weight : 0;
        falseRejects += !cheap && costly ? weight : 0;
      }
    }
    // The next proposal is closer, so about as many tickets pass as did last time.
    double cheapAccepts = Math.min(0.95, particles.size() / (double) Math.max(1, tickets));
    // A weight can be 1 / probability, which must stay small beside the whole population.
    double lowest = Math.min(1, Math.max(LOWEST, 10.0 / target.size()));
    Screen best = new Screen(target, 1, 1);
    double bestProduct = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= STEPS; i++) {
      for (int j = 0; j <= STEPS; j++) {
        double accept = Math.pow(lowest, (double) i / STEPS);
        double reject = Math.pow(lowest, (double) j / STEPS);
        double variance = agreed + (1 / accept - 1) * falseAccepts + falseRejects / reject;
        double cost = cheapCost + accept * cheapAccepts + reject * (1 - cheapAccepts);
        if (variance * cost < bestProduct) {
          bestProduct = variance * cost;
          best = new Screen(target, accept, reject);
        }
      }
    }
    return best;
  }
}
