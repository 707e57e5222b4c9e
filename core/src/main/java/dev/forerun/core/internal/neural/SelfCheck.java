package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.neural.likelihood.LearnedLikelihood;
import dev.forerun.core.internal.neural.likelihood.SimulatedData;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The figures by which a learned posterior is judged.
 *
 * @param fresh those of the held-out simulations that lie within the final posterior
 * @param typicality the share of held-out data sets that are less likely than the observed one
 * @param excess how far the observed data are less likely than the median of those, in their spread
 * @param nearby the simulations learned from whose parameters lie within the posterior
 * @param atEdge the share of the draws that press on the edge of the region that was learned
 */
public record SelfCheck(
    LearnedLikelihood likelihood,
    Agreement agreement,
    Coverage coverage,
    Draws fresh,
    double typicality,
    double excess,
    int nearby,
    double atEdge,
    double chainCorrelation) {
  private static final double EDGE = 0.85;
  private static final int MOST_TRIED = 20_000;

  static SelfCheck of(Problem problem, RoundFit fit, List<Simulation> checks) {
    LearnedLikelihood likelihood = fit.likelihood();
    double[] observed = problem.comparison().observed();
    double[][] draws = fit.posterior().values();
    double[] logs = fit.posterior().logLikelihoods().clone();
    Arrays.sort(logs);
    List<SimulatedData> heldOut = new ArrayList<>();
    List<Simulation> within = new ArrayList<>();
    for (Simulation simulation : checks) {
      SimulatedData measured = TicketLog.measured(problem, simulation, simulation.ticket());
      if (!measured.failed() && likelihood.remoteness(measured.values()) <= 1) {
        heldOut.add(measured);
        if (likelihood.of(observed).apply(List.of(measured.values()))[0] >= logs[0]) {
          within.add(simulation);
        }
      }
    }
    double[] usual =
        heldOut.stream()
            .mapToDouble(each -> likelihood.of(each.data()).apply(List.of(each.values()))[0])
            .sorted()
            .toArray();
    List<double[]> tried = fit.tried();
    List<double[]> newest = tried.subList(Math.max(0, tried.size() - MOST_TRIED), tried.size());
    double[] triedLogs = likelihood.of(observed).apply(newest);
    return new SelfCheck(
        likelihood,
        Agreement.of(likelihood, observed, draws),
        Coverage.of(likelihood, heldOut, problem.space(0).size()),
        drawsOf(problem, within),
        typicality(usual, logs),
        excess(usual, logs[logs.length / 2]),
        (int) Arrays.stream(triedLogs).filter(log -> log >= logs[logs.length / 100]).count(),
        Arrays.stream(draws).filter(draw -> likelihood.remoteness(draw) > EDGE).count()
            / (double) draws.length,
        fit.posterior().correlation());
  }

  private static double typicality(double[] usual, double[] observed) {
    double below = 0;
    int at = 0;
    for (double log : observed) {
      while (at < usual.length && usual[at] <= log) {
        at++;
      }
      below += at;
    }
    return below / observed.length / usual.length;
  }

  /** The unit is the gap from the median to the lowest tenth, and at least one. */
  private static double excess(double[] usual, double observed) {
    if (usual.length == 0) {
      return Double.NaN;
    }
    double median = usual[usual.length / 2];
    return (median - observed) / Math.max(1, median - usual[usual.length / 10]);
  }

  private static Draws drawsOf(Problem problem, List<Simulation> simulations) {
    int count = simulations.size();
    double[] weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
    return new Draws(
        new int[count],
        simulations.stream().map(Simulation::values).toArray(double[][]::new),
        weights,
        new double[count],
        simulations.stream()
            .map(
                each ->
                    problem.comparison().noise() != null
                        ? each.outputs()
                        : TicketLog.measured(problem, each, each.ticket()).data())
            .toArray(double[][]::new));
  }
}
