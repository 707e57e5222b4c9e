package dev.forerun.studies.internal.lineage.report;

import static dev.forerun.core.internal.Numbers.brief;
import static dev.forerun.core.internal.Numbers.count;

import dev.forerun.adapters.internal.report.Report;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.lineage.internal.limits.Sightings;
import dev.forerun.core.lineage.internal.summary.Outcome;
import dev.forerun.core.lineage.internal.summary.Outcomes;
import dev.forerun.core.lineage.internal.summary.Risk;
import java.util.ArrayList;
import java.util.List;

/** A lineage study's answer in words, and its report. */
public final class LineageReport {
  private static final String TITLE = "Rare lineages";

  private LineageReport() {}

  public static Report waiting() {
    return Report.titled(TITLE).answer("No events have been analysed yet.");
  }

  public static Report of(Results results) {
    Outcomes all = results.ensemble().outcomes();
    Report report = Report.titled(TITLE);
    answer(results).forEach(report::answer);
    report
        .figure(
            "P(any mutant)", Numbers.digits(all.mean(Outcome::probabilityAny), 4), "low fidelity")
        .figure("Expected mutants", brief(all.mean(Outcome::expectedMutants)), "low fidelity");
    if (results.sampled()) {
      report.figure("Mean mutant period", brief(all.meanPeriod()), "medium fidelity");
    }
    report
        .figure("Events", count(all.events()), trajectories(results))
        .figure(
            "Population",
            count(Math.round(all.mean(one -> (double) one.population()))),
            when(results));
    results.risk().ifPresent(risk -> report.section("Risk", RiskCharts.of(results, risk)));
    LineageCharts charts = new LineageCharts(results);
    return report
        .section("Over time", charts.overTime())
        .section("How many mutants", charts.distributions())
        .section("Single replicates", charts.replicates())
        .section("Mutation probability and fitness", SweepCharts.of(results));
  }

  private static String trajectories(Results results) {
    return results.several() ? "in " + count(results.ensemble().size()) + " trajectories" : "";
  }

  private static String when(Results results) {
    return results.several() ? "mean at the end" : "at the last event";
  }

  public static List<String> answer(Results results) {
    Outcomes all = results.ensemble().outcomes();
    double any = all.mean(Outcome::probabilityAny);
    List<String> answer = new ArrayList<>();
    results
        .risk()
        .ifPresentOrElse(risk -> answer.addAll(risk(risk)), () -> answer.add(headline(results)));
    if (results.several() && results.groupSize() == 1) {
      answer.add(
          "That is the mean of %s trajectories, with a deviation of %s between them and a standard error of %s."
              .formatted(
                  count(all.each().size()),
                  brief(all.deviation(Outcome::probabilityAny)),
                  Numbers.digits(all.standardError(Outcome::probabilityAny, 1), 2)));
    }
    if (results.several() && all.extinct() > 0) {
      answer.add("The population died out in " + count(all.extinct()) + " of the trajectories.");
    }
    if (any > 0) {
      answer.add(detail(results, all, any));
    }
    return answer;
  }

  private static String headline(Results results) {
    Outcomes all = results.ensemble().outcomes();
    if (all.extinct() == all.each().size()) {
      return "The population died out, so there is no mutant.";
    }
    String planted =
        results.study().design().settings().oneMutantAt().stream()
            .mapToObj(time -> "Given one mutant at time " + Numbers.digits(time, 6) + ", the")
            .findFirst()
            .orElse("The");
    String when =
        results.several() || all.events() == 0
            ? "at the end"
            : "at time " + Numbers.digits(all.endTime(), 6);
    return "%s probability of at least one mutant %s is %s."
        .formatted(planted, when, brief(all.mean(Outcome::probabilityAny)));
  }

  private static String detail(Results results, Outcomes all, double any) {
    String medium =
        results.sampled()
            ? "Medium fidelity gives %s, with a standard error of %s. "
                .formatted(
                    brief(all.mean(Outcome::sampledProbability)),
                    Numbers.digits(all.samplingError(Outcome::sampledError), 2))
            : "";
    double runs = Sightings.runsToSeeOne(any, 0.95);
    return "%sThe expected number of mutants is %s. The high-fidelity model would need %s for a 95%% chance of showing one."
        .formatted(
            medium,
            brief(all.mean(Outcome::expectedMutants)),
            runs == 1 ? "one run" : "about " + brief(runs) + " runs");
  }

  private static List<String> risk(Risk risk) {
    return List.of(
        "The probability of at least one mutant is %s, with a 95%% credible interval of %s to %s."
            .formatted(
                brief(risk.probability()),
                brief(risk.credible().low()),
                brief(risk.credible().high())),
        ("The interval is the uncertainty of the parameters, from %s draws of the posterior. With"
                + " chance as well, a single trajectory has a probability of %s to %s. The mean"
                + " has a Monte Carlo error of %s.")
            .formatted(
                count(risk.drawMeans().length),
                brief(risk.singleTrajectory().low()),
                brief(risk.singleTrajectory().high()),
                Numbers.digits(risk.standardError(), 2)));
  }
}
