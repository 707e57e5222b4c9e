package dev.forerun.core.internal.tempering;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.Mixing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What can go wrong in tempering, and how to tell. */
final class TemperingFindings {
  private static final double STUCK_CORRELATION = 0.6;
  private static final double STUCK_SHARE = 0.2;
  private static final double DISAGREEMENT = 0.4;
  private static final double DRIFT = 0.2;
  private static final double NOISY = 1.5;
  private static final double VAGUE_EVIDENCE = 0.5;

  /** A model less probable than this cannot spoil the posterior. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Problem problem;
  private final String longer;
  private final List<Finding> findings = new ArrayList<>();

  private TemperingFindings(Problem problem, long simulations) {
    this.problem = problem;
    longer =
        "forerun run {study} --set stop.simulations="
            + Math.max(1_000_000, 4 * roundUp(simulations));
  }

  static List<Finding> of(
      Problem problem,
      List<ModelOutcome> models,
      double temperature,
      StopReason reason,
      long simulations) {
    TemperingFindings all = new TemperingFindings(problem, simulations);
    if (temperature > 1) {
      all.addUnfinished(temperature, reason, simulations);
    }
    double[] shares = TemperedFit.probabilities(problem, models);
    for (int m = 0; m < shares.length; m++) {
      ModelOutcome model = models.get(m);
      if (temperature == 1 && (shares[m] > NEGLIGIBLE || model.missedMode())) {
        all.addDoubts(model);
      }
    }
    return all.findings;
  }

  private static long roundUp(long count) {
    long unit = (long) Math.pow(10, Math.floor(Math.log10((double) Math.max(1, count))));
    return (count + unit - 1) / unit * unit;
  }

  private void addUnfinished(double temperature, StopReason reason, long simulations) {
    String cause =
        switch (reason) {
          case SIMULATIONS -> "the budget of simulations ended";
          case WALL_TIME -> "the time ran out";
          default -> "the run was stopped";
        };
    String setting =
        switch (reason) {
          case SIMULATIONS ->
              " --set stop.simulations=" + Math.max(100_000, 10 * roundUp(simulations));
          case WALL_TIME -> " --set stop.wall_time=LONGER";
          default -> "";
        };
    findings.add(
        Finding.critical(
                "temperature-not-reached",
                "%s at temperature %s, before temperature 1, so these draws are wider than the posterior and there is no evidence"
                    .formatted(cause, Numbers.plain(temperature)))
            .next("forerun resume {run}" + setting));
  }

  private void addDoubts(ModelOutcome model) {
    String of =
        problem.modelChoice() ? " of the model " + problem.models().get(model.model()).name() : "";
    List<String> names = problem.space(model.model()).names();
    Mixing mixing = model.mixing();
    if (model.noise() > NOISY) {
      findings.add(
          Finding.warning(
              "noisy-likelihood",
              ("the model is random, and the log likelihood%s is noisy: it varies by %s between simulations of the same"
                      + " parameters, so chains stick on lucky ones; average several runs inside the model, or use method neural")
                  .formatted(of, Numbers.brief(model.noise()))));
    } else if (model.noise() > ModelPath.EXACT) {
      findings.add(
          Finding.note(
              "random-model",
              ("the model is random, and the log likelihood%s varies by %s between simulations of the same parameters;"
                      + " the posterior allows for that, but the best fit is partly luck")
                  .formatted(of, Numbers.brief(model.noise()))));
    }
    if (model.missedMode()) {
      findings.add(
          Finding.warning(
                  "missed-mode",
                  "the search found a mode%s with log likelihood %s that no chain reached, so the posterior and the evidence may leave out much of the mass"
                      .formatted(of, Numbers.plain(model.bestLogLikelihood())))
              .next(longer));
    }
    if (mixing.correlation() > STUCK_CORRELATION || mixing.unmoved() > STUCK_SHARE) {
      findings.add(
          Finding.warning(
                  "stuck-chains",
                  "the chains%s are stuck: after %s steps their correlation with their starts is still %s, and %s of them never moved"
                      .formatted(
                          of,
                          mixing.steps(),
                          Numbers.digits(mixing.correlation(), 2),
                          Numbers.percent(mixing.unmoved())))
              .next(longer));
    }
    if (model.drift() > DRIFT) {
      findings.add(
          Finding.warning(
                  "still-drifting",
                  "the chains%s were still drifting when the run ended, by %s posterior standard deviations"
                      .formatted(of, Numbers.digits(model.drift(), 2)))
              .next(longer));
    }
    double[] apart = model.disagreement();
    List<String> disputed =
        IntStream.range(0, names.size())
            .filter(j -> apart[j] > DISAGREEMENT)
            .mapToObj(names::get)
            .toList();
    if (!disputed.isEmpty()) {
      findings.add(
          Finding.warning(
                  "groups-disagree",
                  "independent groups of chains%s disagree about %s, by up to %s posterior standard deviations"
                      .formatted(
                          of,
                          Verdict.listed(disputed),
                          Numbers.digits(Arrays.stream(apart).max().orElse(0), 2)))
              .about(disputed)
              .next(longer));
    }
    if (model.evidence().error() > VAGUE_EVIDENCE) {
      String words =
          "the log evidence%s is uncertain by %s"
              .formatted(of, Numbers.digits(model.evidence().error(), 2));
      findings.add(
          (problem.modelChoice()
                  ? Finding.warning("vague-evidence", words)
                  : Finding.note("vague-evidence", words))
              .next(longer));
    }
  }
}
