package dev.forerun.studies.internal.lineage.report;

import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.lineage.internal.limits.Sightings;
import dev.forerun.core.lineage.internal.summary.Findings;
import dev.forerun.core.lineage.internal.summary.Outcome;
import dev.forerun.core.lineage.internal.summary.Outcomes;
import dev.forerun.core.lineage.internal.summary.Risk;
import dev.forerun.studies.internal.lineage.keys.Sweep;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A lineage study's part of summary.json. */
public final class LineageSummary {
  private LineageSummary() {}

  public static Summary of(Results results) {
    Outcomes all = results.ensemble().outcomes();
    Summary summary =
        new Summary()
            .put("stopped_by", results.ending())
            .put("trajectories", all.each().size())
            .put("events", all.events())
            .put("end_time", all.endTime())
            .put("final_population", all.mean(one -> (double) one.population()))
            .put("extinct_trajectories", all.extinct())
            .put("low_fidelity", low(all));
    if (results.sampled()) {
      summary.put("medium_fidelity", medium(all, results.study().design().settings().replicates()));
    }
    Findings.OtherOrder other = results.ensemble().otherOrder();
    summary
        .put("row_order", results.study().design().order())
        .object("other_row_order")
        .put("probability_any", other.probabilityAny())
        .put("expected_mutants", other.expectedMutants());
    summary.put("high_fidelity_runs", runs(all.mean(Outcome::probabilityAny)));
    if (results.several()) {
      summary.put("over_trajectories", spread(results, all));
    }
    List<Outcomes> sweep = results.ensemble().sweep();
    if (!sweep.isEmpty()) {
      summary.put("partial_correlations", correlations(results.study().sweep(), sweep));
    }
    results.risk().ifPresent(risk -> summary.put("risk", risk(risk)));
    return summary;
  }

  private static Summary low(Outcomes all) {
    return new Summary()
        .put("probability_any", all.mean(Outcome::probabilityAny))
        .put("expected_mutants", all.mean(Outcome::expectedMutants))
        .put("lower_bound", all.mean(Outcome::lowerBound))
        .put("upper_bound", all.mean(Outcome::upperBound))
        .put("probability_past_cap", all.mean(Outcome::approximated));
  }

  private static Summary medium(Outcomes all, int replicates) {
    return new Summary()
        .put("probability_any", all.mean(Outcome::sampledProbability))
        .put("standard_error", all.samplingError(Outcome::sampledError))
        .put("expected_mutants", all.mean(Outcome::sampledMutants))
        .put("expected_mutants_error", all.samplingError(Outcome::sampledMutantsError))
        .put("expected_periods", all.mean(Outcome::periods))
        .put("mean_period", all.meanPeriod())
        .put("replicates", replicates);
  }

  private static Summary runs(double probability) {
    return new Summary()
        .put("for_one_on_average", 1 / probability)
        .put("for_one_with_95_percent_chance", Sightings.runsToSeeOne(probability, 0.95))
        .put("for_10_percent_error", Sightings.runsForRelativeError(probability, 0.1));
  }

  private static Summary spread(Results results, Outcomes all) {
    Summary summary =
        new Summary()
            .put("probability_any", spread(results, all, Outcome::probabilityAny))
            .put("expected_mutants", spread(results, all, Outcome::expectedMutants))
            .put("final_population", spread(results, all, one -> (double) one.population()));
    return results.sampled()
        ? summary.put(
            "medium_fidelity_probability_any", spread(results, all, Outcome::sampledProbability))
        : summary;
  }

  private static Summary spread(Results results, Outcomes all, ToDoubleFunction<Outcome> quantity) {
    return new Summary()
        .put("mean", all.mean(quantity))
        .put("sd", all.deviation(quantity))
        .put("standard_error", all.standardError(quantity, results.groupSize()));
  }

  private static Summary correlations(Sweep sweep, List<Outcomes> points) {
    Summary summary = new Summary();
    for (Sweep.Correlation one : sweep.correlations(points)) {
      summary
          .object(one.output().key())
          .object(one.input())
          .put("rank", one.ofRanks())
          .put("linear", one.linear());
    }
    return summary;
  }

  private static Summary risk(Risk risk) {
    return new Summary()
        .put("probability", risk.probability())
        .put("standard_error", risk.standardError())
        .put("credible_interval", interval(risk.credible()))
        .put("uncorrected_interval", interval(risk.uncorrected()))
        .put("single_trajectory_interval", interval(risk.singleTrajectory()))
        .put("parameter_sd", risk.parameterDeviation())
        .put("trajectory_sd", risk.trajectoryDeviation())
        .put("noise_share", risk.noiseShare())
        .put("draws", risk.drawMeans().length);
  }

  private static Summary interval(Risk.Interval interval) {
    return new Summary().put("q025", interval.low()).put("q975", interval.high());
  }
}
