package dev.forerun.core.internal.problem;

import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.List;

/** The noise on each place of the data, independent given a simulation's outputs. */
public interface Likelihood {
  double logDensity(int place, double observed, double[] outputs, Parameters parameters);

  /** A measurement of the output at this place. */
  double sample(int place, double[] outputs, Parameters parameters, RandomStream random);

  /** How many numbers the model returns after the data's places, for the widths to read. */
  default int extraOutputs() {
    return 0;
  }

  /** The width of one place's noise. */
  @FunctionalInterface
  interface Width {
    double of(double[] outputs, Parameters parameters);
  }

  /** One place's noise. */
  record Term(NoiseLaw law, Width width) {}

  /** One term for each place. */
  static Likelihood of(List<Term> terms, int extraOutputs) {
    return new Terms(List.copyOf(terms), extraOutputs);
  }

  /** Noise that is given place by place. */
  record Terms(List<Term> terms, int extraOutputs) implements Likelihood {
    @Override
    public double logDensity(int place, double observed, double[] outputs, Parameters parameters) {
      Term term = terms.get(place);
      return term.law().logDensity(observed, outputs[place], term.width().of(outputs, parameters));
    }

    @Override
    public double sample(int place, double[] outputs, Parameters parameters, RandomStream random) {
      Term term = terms.get(place);
      double width = term.width().of(outputs, parameters);
      return width >= 0 ? term.law().sample(outputs[place], width, random) : Double.NaN;
    }
  }
}
