package dev.forerun.studies.internal.lineage.report;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.lineage.internal.Design;
import dev.forerun.core.lineage.internal.events.RowOrder;
import dev.forerun.core.lineage.internal.summary.Ensemble;
import dev.forerun.core.lineage.internal.summary.Findings;
import dev.forerun.core.lineage.internal.summary.Outcome;
import dev.forerun.core.lineage.internal.summary.Outcomes;
import dev.forerun.core.lineage.internal.summary.Risk;
import dev.forerun.studies.internal.lineage.keys.LineageStudy;
import dev.forerun.studies.internal.lineage.keys.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A study's findings so far, of at least one trajectory.
 *
 * @param names of all the trajectories, analysed or not
 */
public record Results(LineageStudy study, Ensemble ensemble, List<String> names, Ending ending) {
  public enum Ending {
    RUNNING,
    END_OF_INPUT,
    CUT_OFF,
    BAD_INPUT,
    INTERRUPT
  }

  private static final double WIDE_BOUNDS = 1e-6;
  private static final double LARGE_ERROR = 0.1;
  private static final double SHORTFALL_IN_ERRORS = 3;
  private static final double SMALL_SHORTFALL = 0.01;
  private static final double ORDER_MATTERS = 0.03;
  private static final double NOISY_DRAWS = 0.25;

  boolean sampled() {
    return ensemble.medium().isPresent();
  }

  boolean several() {
    return ensemble.size() > 1;
  }

  /** From the draws whose trajectories are all done, once there are two. */
  Optional<Risk> risk() {
    if (groupSize() == 1 || ensemble.size() < 2 * groupSize()) {
      return Optional.empty();
    }
    return Optional.of(Risk.of(ensemble.outcomes().groups(Outcome::probabilityAny, groupSize())));
  }

  /** How many trajectories in a row share a parameter draw, and so are not independent. */
  int groupSize() {
    return study.source() instanceof Source.Simulated source && source.hasPosterior()
        ? source.perDraw()
        : 1;
  }

  /** The reasons to doubt the final answer. */
  public List<String> warnings() {
    Outcomes all = ensemble.outcomes();
    List<String> warnings = new ArrayList<>();
    if (all.events() == 0) {
      warnings.add("there was no division or death to analyse; check the input");
    }
    study.design().settings().oneMutantAt().ifPresent(time -> planting(all, time, warnings));
    rowOrder(all).ifPresent(warnings::add);
    cap(all, warnings);
    sampling(all, warnings);
    if (study.design().timing() && ensemble.timing().isEmpty() && ending != Ending.INTERRUPT) {
      warnings.add(
          "timing was left out, since it takes at most %s rows a trajectory; sum events into fewer rows"
              .formatted(Numbers.count(Design.MOST_TIMED_ROWS)));
    }
    risk().filter(risk -> risk.noiseShare() > NOISY_DRAWS).ifPresent(r -> warnings.add(noisy(r)));
    return warnings;
  }

  private Optional<String> rowOrder(Outcomes all) {
    Findings.OtherOrder other = ensemble.otherOrder();
    double any = all.mean(Outcome::probabilityAny);
    double expected = all.mean(Outcome::expectedMutants);
    boolean interleaved = study.design().order() == RowOrder.INTERLEAVED;
    String mend =
        interleaved
            ? "Finer rows would settle it"
            : "If they happened side by side, as is usual, add 'row_order: interleaved'";
    if (Double.isNaN(other.probabilityAny())) {
      return Optional.of(
          "some rows hold many divisions and deaths beside the population, so their order may matter; run with each value of 'row_order' to compare");
    }
    boolean matters =
        Math.abs(other.probabilityAny() - any) > ORDER_MATTERS * any
            || Math.abs(other.expectedMutants() - expected) > ORDER_MATTERS * expected;
    return Optional.of(
            "the order of the divisions and deaths within a row matters. Taken %s, as here, P(any mutant) is %s and %s mutants are expected; taken %s, the figures are %s and %s. %s"
                .formatted(
                    inWords(interleaved),
                    Numbers.brief(any),
                    Numbers.brief(expected),
                    inWords(!interleaved),
                    Numbers.brief(other.probabilityAny()),
                    Numbers.brief(other.expectedMutants()),
                    mend))
        .filter(warning -> matters);
  }

  private static String inWords(boolean interleaved) {
    return interleaved ? "interleaved" : "with the divisions first";
  }

  private static void planting(Outcomes all, double time, List<String> warnings) {
    if (all.each().stream().anyMatch(one -> one.time() < time)) {
      warnings.add(
          "one_mutant_at is after a trajectory's last row, so that mutant met no event; check the time and its unit");
    }
  }

  private static void sampling(Outcomes all, List<String> warnings) {
    double error = all.samplingError(Outcome::sampledError) / all.mean(Outcome::probabilityAny);
    double expected = all.mean(Outcome::expectedMutants);
    double sampled = all.mean(Outcome::sampledMutants);
    double allowed = SHORTFALL_IN_ERRORS * all.samplingError(Outcome::sampledMutantsError);
    if (error > LARGE_ERROR && Double.isFinite(error)) {
      warnings.add(
          "medium fidelity has a standard error of %s; raise replicates, or rely on low fidelity"
              .formatted(Numbers.percent(error)));
    } else if (expected - sampled > Math.max(allowed, SMALL_SHORTFALL * expected)) {
      warnings.add(
          "medium fidelity expects %s mutants and low fidelity %s: the replicates missed rare large clones, so their mean and its error are too low; quote low fidelity's"
              .formatted(Numbers.brief(sampled), Numbers.brief(expected)));
    }
  }

  private static void cap(Outcomes all, List<String> warnings) {
    double any = all.mean(Outcome::probabilityAny);
    double lower = all.mean(Outcome::lowerBound);
    double upper = all.mean(Outcome::upperBound);
    double beyond = all.mean(Outcome::approximated);
    if (upper - lower > WIDE_BOUNDS * any) {
      warnings.add(
          "the probability of any mutant is only known to lie between %s and %s%s"
              .formatted(
                  Numbers.digits(lower, 8),
                  Numbers.digits(upper, 8),
                  beyond > 0 ? "; raise max_mutants to narrow that" : ""));
    }
    if (beyond > WIDE_BOUNDS * any) {
      warnings.add(
          "a probability of %s passed the cap on mutants, and the distribution holds it in lumps at their mean counts; raise max_mutants for more detail"
              .formatted(Numbers.brief(beyond)));
    }
  }

  private static String noisy(Risk risk) {
    return "trajectory noise is %s of the variance between draws, so the credible interval leans on its correction; raise trajectories"
        .formatted(Numbers.percent(risk.noiseShare()));
  }
}
