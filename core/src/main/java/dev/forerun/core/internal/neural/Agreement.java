package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.neural.likelihood.LearnedLikelihood;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.Arrays;
import java.util.List;

/**
 * How far each network's own posterior lies from the ensemble's, found by reweighting the draws.
 * Each array has an entry for each parameter, as a root mean square over the networks.
 *
 * @param shifts of the mean, in posterior standard deviations
 * @param stretches of the standard deviation, as a logarithm
 * @param errors the standard error that learning adds to the mean, in the parameter's own units
 */
public record Agreement(double[] shifts, double[] stretches, double[] errors) {
  private static final int MOST_DRAWS = 10_000;

  static Agreement of(LearnedLikelihood likelihood, double[] data, double[][] draws) {
    List<double[]> values = Arrays.stream(draws).limit(MOST_DRAWS).toList();
    double[][] members = likelihood.byMember(data).apply(values);
    double[] pooled = LearnedLikelihood.pooled(members);
    int size = draws[0].length;
    Agreement agreement = new Agreement(new double[size], new double[size], new double[size]);
    double[][] weights =
        Arrays.stream(members).map(own -> weights(own, pooled)).toArray(double[][]::new);
    for (int i = 0; i < size; i++) {
      int parameter = i;
      double[] column = values.stream().mapToDouble(row -> row[parameter]).toArray();
      WeightedSample all = new WeightedSample(column, weights(pooled, pooled));
      double shifts = 0;
      double stretches = 0;
      for (int member = 0; member < members.length && all.sd() > 0; member++) {
        WeightedSample own = new WeightedSample(column, weights[member]);
        shifts += Math.pow((own.mean() - all.mean()) / all.sd(), 2);
        stretches += Math.pow(Math.log(Math.max(0.01, own.sd() / all.sd())), 2);
      }
      agreement.shifts[i] = Math.sqrt(shifts / members.length);
      agreement.stretches[i] = Math.sqrt(stretches / members.length);
      // The networks share their simulations, so their spread is not averaged away.
      agreement.errors[i] = all.sd() * Math.hypot(agreement.shifts[i], likelihood.leastError());
    }
    return agreement;
  }

  private static double[] weights(double[] own, double[] pooled) {
    double[] logs = new double[own.length];
    Arrays.setAll(logs, i -> own[i] - pooled[i]);
    return LogSpace.weights(logs);
  }
}
