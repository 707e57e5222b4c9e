package dev.forerun.core.internal.smc;

/** The standard normal density times a factor that depends on a point's score alone. */
public sealed interface SmcTarget {
  /** Negative infinity for NaN, the score of a failed simulation. */
  double logFactor(double score);

  /** No log factor is above this, so some proposals can be refused without a simulation. */
  double ceiling();

  /** The score is a log likelihood, and the likelihood is raised to this power. */
  record Power(double power) implements SmcTarget {
    @Override
    public double logFactor(double score) {
      return score > Double.NEGATIVE_INFINITY ? power * score : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double ceiling() {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** Only points whose score reaches the level count. */
  record Level(double level) implements SmcTarget {
    @Override
    public double logFactor(double score) {
      return score >= level ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double ceiling() {
      return 0;
    }
  }
}
