package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.posterior.Replicates;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Puts a {@link SelfCheck} into words, for the verdict. */
record NeuralFindings(Problem problem, SelfCheck check, int spent) {
  private static final int LEAST_HELD_OUT = 15;
  private static final int LEAST_NEARBY = 50;
  private static final double RARE = 0.005;
  private static final double FAR_BELOW = 3;
  private static final double MOST_SHIFT = 0.25;
  private static final double MOST_STRETCH = 0.2;
  private static final double MOST_AT_EDGE = 0.02;
  private static final double STUCK = 0.6;

  /** Standard errors by which coverage must be off, for one parameter. */
  private static final double CLEARLY = 3.3;

  List<Finding> all() {
    List<Finding> findings = new ArrayList<>();
    if (check.likelihood().examples() == 0) {
      return List.of(
          more(
              Finding.critical(
                  "not-learned", "too few simulations succeeded to learn the likelihood")));
    }
    addMisfit(findings);
    addSupport(findings);
    addAgreement(findings);
    addCoverage(findings);
    if (check.chainCorrelation() > STUCK) {
      findings.add(
          Finding.warning(
              "stuck-chains",
              "the sampler moved too slowly over the learned likelihood, so its draws may miss part of the posterior"));
    }
    if (check.likelihood().isRough()) {
      findings.add(
          Finding.note(
              "rough-likelihood",
              "the outputs vary together in a way that is far from normal, which the networks follow only in part, so the intervals may be wider than the data allow; a few summaries of your own, or more simulations, may narrow them"));
    }
    int summaries = check.likelihood().summaries();
    if (summaries >= 0) {
      findings.add(
          summaries == 0
              ? more(
                  Finding.warning(
                      "no-summaries",
                      "no summary of the outputs was found that tells anything of the parameters, so this is only their prior"))
              : Finding.note(
                  "compressed",
                  "the %s outputs were compressed into %s learned %s, so the intervals may be wider than the full data allow"
                      .formatted(
                          Numbers.count(problem.comparison().size()),
                          summaries,
                          summaries == 1 ? "summary" : "summaries")));
    }
    return findings;
  }

  private void addMisfit(List<Finding> findings) {
    List<String> contradicted =
        IntStream.of(check.likelihood().contradicted())
            .mapToObj(i -> Replicates.label(problem.comparison(), i))
            .toList();
    if (!contradicted.isEmpty()) {
      findings.add(
          Finding.warning(
              "impossible-data",
              "in every simulation %s %s constant or fixed by the other outputs, but the data differ there and were left out; correct the model, or add noise"
                  .formatted(
                      Verdict.listed(contradicted), contradicted.size() == 1 ? "is" : "are")));
    }
    if (check.typicality() < RARE && check.excess() > FAR_BELOW) {
      findings.add(
          Finding.warning(
              "atypical-data",
              "the data are less likely than nearly all of %s data sets simulated from the posterior, so the networks had to guess; check the model and the data"
                  .formatted(check.coverage().count())));
    }
  }

  private void addSupport(List<Finding> findings) {
    if (check.nearby() < LEAST_NEARBY) {
      findings.add(
          more(
              Finding.warning(
                  "few-simulations",
                  "only %s simulations lie within the posterior, too few to have learned it"
                      .formatted(check.nearby()))));
    } else if (check.likelihood().leastError() > MOST_SHIFT) {
      findings.add(
          more(
              Finding.warning(
                  "few-simulations",
                  "only %s simulations lie near the posterior, too few to learn so many outputs"
                      .formatted(check.likelihood().examples()))));
    } else if (check.atEdge() > MOST_AT_EDGE) {
      findings.add(
          more(
              Finding.warning(
                  "beyond-simulations",
                  "the posterior reaches the edge of the region that was simulated, and may go on past it")));
    }
  }

  private void addAgreement(List<Finding> findings) {
    Agreement agreement = check.agreement();
    List<String> names =
        named(i -> agreement.shifts()[i] > MOST_SHIFT || agreement.stretches()[i] > MOST_STRETCH);
    if (!names.isEmpty()) {
      findings.add(
          more(
              Finding.warning(
                      "networks-disagree",
                      "networks trained on the same simulations disagree about "
                          + Verdict.listed(names))
                  .about(names)));
    }
  }

  private void addCoverage(List<Finding> findings) {
    Coverage coverage = check.coverage();
    if (coverage.count() < LEAST_HELD_OUT) {
      findings.add(
          more(
              Finding.warning(
                  "unchecked",
                  "only %s fresh simulations were left to check the posterior, which is too few"
                      .formatted(coverage.count()))));
      return;
    }
    double error = Math.sqrt(Coverage.NOMINAL * (1 - Coverage.NOMINAL) / coverage.count());
    // Among many parameters one is off by chance more often.
    double clearly = Math.sqrt(CLEARLY * CLEARLY + 2 * Math.log(coverage.inside().length));
    boolean allLow = coverage.mean() < Math.min(0.85, Coverage.NOMINAL - CLEARLY * error);
    double least = allLow ? Coverage.NOMINAL : Math.min(0.85, Coverage.NOMINAL - clearly * error);
    // A mean rank that is off by 0.05 is a bias of a fifth of a standard deviation.
    double farthest = Math.max(clearly, 0.05 * Math.sqrt(12.0 * coverage.count()));
    List<String> names =
        named(i -> coverage.inside()[i] < least || Math.abs(coverage.offsets()[i]) > farthest);
    if (!names.isEmpty()) {
      findings.add(
          more(
              Finding.warning(
                      "poor-coverage",
                      "on %s fresh simulations, the intervals for %s missed the truth too often or to one side"
                          .formatted(coverage.count(), Verdict.listed(names)))
                  .about(names)));
    }
  }

  private List<String> named(IntPredicate chosen) {
    List<String> names = problem.space(0).names();
    return IntStream.range(0, names.size()).filter(chosen).mapToObj(names::get).toList();
  }

  private Finding more(Finding finding) {
    long larger = Math.min(NeuralStudy.MOST_BUDGET, Math.max(1000, 3L * spent));
    return finding.next("forerun resume {run} --set stop.simulations=" + larger);
  }
}
