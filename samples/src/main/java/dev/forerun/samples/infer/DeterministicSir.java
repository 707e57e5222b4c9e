package dev.forerun.samples.infer;

/** The mean-field limit of {@link StochasticSir}, by Runge-Kutta steps. */
final class DeterministicSir {
  private final double beta;
  private final double gamma;
  private double susceptible;
  private double ill;

  /** Starts from these shares of the people. */
  DeterministicSir(double beta, double gamma, double susceptible, double ill) {
    this.beta = beta;
    this.gamma = gamma;
    this.susceptible = susceptible;
    this.ill = ill;
  }

  /** The share of the people who are ill. */
  double ill() {
    return Math.max(0, Math.min(1, ill));
  }

  void advance(double days) {
    int steps = (int) Math.ceil(days * Math.max(1, 4 * (beta + gamma)));
    double h = days / steps;
    for (int step = 0; step < steps; step++) {
      double infected1 = beta * susceptible * ill;
      double growth1 = infected1 - gamma * ill;
      double ill2 = ill + h / 2 * growth1;
      double infected2 = beta * (susceptible - h / 2 * infected1) * ill2;
      double growth2 = infected2 - gamma * ill2;
      double ill3 = ill + h / 2 * growth2;
      double infected3 = beta * (susceptible - h / 2 * infected2) * ill3;
      double growth3 = infected3 - gamma * ill3;
      double ill4 = ill + h * growth3;
      double infected4 = beta * (susceptible - h * infected3) * ill4;
      double growth4 = infected4 - gamma * ill4;
      susceptible -= h / 6 * (infected1 + 2 * infected2 + 2 * infected3 + infected4);
      ill += h / 6 * (growth1 + 2 * growth2 + 2 * growth3 + growth4);
    }
  }
}
