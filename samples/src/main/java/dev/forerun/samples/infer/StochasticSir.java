package dev.forerun.samples.infer;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;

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
    double[] ends = new double[days];
    Arrays.setAll(ends, day -> day + 1);
    return at(ends, parameters, random);
  }

  /** The number ill at these rising times, in days from the first case. */
  public double[] at(double[] times, Parameters parameters, RandomStream random) {
    if (times.length > 0 && times[0] < 0) {
      throw new InputException("a time is negative; count the days from the first case, at 0");
    }
    double contact = parameters.get("beta") / people;
    double recovery = parameters.get("gamma");
    if (contact < 0 || recovery < 0) {
      throw new InputException("beta and gamma are rates; give them priors that stay above 0");
    }
    double[] illByDay = new double[times.length];
    int susceptible = people - 1;
    int ill = 1;
    double time = 0;
    int day = 0;
    while (ill > 0 && ill < exactUntil && day < times.length) {
      double infection = contact * susceptible;
      time += random.nextExponential() / ((infection + recovery) * ill);
      for (; day < times.length && times[day] <= time; day++) {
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
    for (; ill > 0 && day < times.length; day++) {
      rest.advance(times[day] - time);
      time = times[day];
      illByDay[day] = rest.ill() * people;
    }
    return illByDay;
  }
}
