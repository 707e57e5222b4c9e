package dev.forerun.samples.infer;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;

/**
 * An epidemic in a closed group, simulated event by event from one case: the number ill at the end
 * of each day. Each case makes {@code beta} contacts a day and recovers at the rate {@code gamma}.
 *
 * @param exactUntil once this many are ill, the rest follows the mean-field equations, which is far
 *     cheaper and, with the same random numbers, nearly the same
 */
public record StochasticSir(int people, int days, int exactUntil) implements Model {
  @Override
  public double[] simulate(Parameters parameters, RandomStream random) {
    double contact = parameters.get("beta") / people;
    double recovery = parameters.get("gamma");
    if (contact < 0 || recovery < 0) {
      throw new InputException("beta and gamma are rates; give them priors that stay above 0");
    }
    double[] illByDay = new double[days];
    int susceptible = people - 1;
    int ill = 1;
    double time = 0;
    int day = 0;
    while (ill > 0 && ill < exactUntil && day < days) {
      double infection = contact * susceptible;
      time += random.nextExponential() / ((infection + recovery) * ill);
      for (; day < days && day + 1 <= time; day++) {
        illByDay[day] = ill;
      }
      if (random.nextDouble() * (infection + recovery) < infection) {
        susceptible--;
        ill++;
      } else {
        ill--;
      }
    }
    DeterministicSir rest =
        new DeterministicSir(
            contact * people, recovery, susceptible / (double) people, ill / (double) people);
    for (; ill > 0 && day < days; day++) {
      rest.advance(day + 1 - time);
      time = day + 1;
      illByDay[day] = rest.ill() * people;
    }
    return illByDay;
  }
}
