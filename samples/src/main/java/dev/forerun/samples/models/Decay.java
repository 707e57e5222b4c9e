package dev.forerun.samples.models;

import dev.forerun.core.model.Model;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;

/** How many of 100 molecules are left after one, two and three hours. */
public final class Decay implements Model {
  @Override
  public double[] simulate(Parameters parameters, RandomStream random) {
    double[] left = new double[3];
    for (int molecule = 0; molecule < 100; molecule++) {
      double lifetime = random.nextExponential() / parameters.get("rate");
      for (int hour = 1; hour <= left.length && hour < lifetime; hour++) {
        left[hour - 1]++;
      }
    }
    return left;
  }
}
