package dev.forerun.samples.taxi;

import dev.forerun.core.fidelity.DiscreteTime;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;
import java.util.Arrays;

/**
 * Congestion that swells to a rush at half time. Each district's delay wanders at random around the
 * city's, so no two moments and no two runs have the same quickest routes.
 */
final class Traffic extends DiscreteTime {
  /** What multiplies the free-flow times in each district, with the mean and the least of these. */
  record State(double[] slowdowns, double mean, double least) {
    /** A jam is standard normal. Its district's delay goes with its square, whose mean is 1. */
    static State of(double usualDelay, double[] jams) {
      double[] slowdowns = new double[jams.length];
      double sum = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < jams.length; i++) {
        slowdowns[i] = 1 + usualDelay * jams[i] * jams[i];
        sum += slowdowns[i];
        least = Math.min(least, slowdowns[i]);
      }
      return new State(slowdowns, sum / jams.length, least);
    }

    boolean flowsFreely() {
      return mean == 1;
    }
  }

  static final int DISTRICTS_A_SIDE = 6;
  static final int DISTRICTS = DISTRICTS_A_SIDE * DISTRICTS_A_SIDE;
  static final State FREE_FLOW = State.of(0, new double[DISTRICTS]);
  static final Port<State> STATE = Port.output("state", State.class);

  private static final double PERIOD_MINUTES = 5;

  /** A jam is forgotten in about half an hour. */
  private static final double MEMORY = Math.exp(-PERIOD_MINUTES / 30);

  private final double peakDelay;
  private final double dayMinutes;
  private final double[] jams = new double[DISTRICTS];
  private State state = FREE_FLOW;

  Traffic(double peakDelay, double dayMinutes) {
    super("traffic", PERIOD_MINUTES, STATE);
    this.peakDelay = peakDelay;
    this.dayMinutes = dayMinutes;
  }

  @Override
  protected void start() {
    Arrays.setAll(jams, district -> random().nextGaussian());
  }

  @Override
  protected void output(Outputs outputs) {
    outputs.send(STATE, state);
  }

  @Override
  protected void step(Inputs inputs) {
    double rush = (1 - Math.cos(2 * Math.PI * (now() + period()) / dayMinutes)) / 2;
    for (int i = 0; i < DISTRICTS; i++) {
      jams[i] = MEMORY * jams[i] + Math.sqrt(1 - MEMORY * MEMORY) * random().nextGaussian();
    }
    state = State.of(peakDelay * rush, jams);
  }
}
