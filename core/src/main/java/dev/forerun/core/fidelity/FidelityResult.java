package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Paired;
import java.util.List;
import java.util.Optional;

/** How a switching rule compares with the all-high model, over runs with common random numbers. */
public interface FidelityResult {
  /**
   * One of the scenario's measures, with its value in each replicate.
   *
   * @param error the relative error of the mean
   * @param runError the mean size of a single run's error, relative to the measure's mean size
   */
  record Measure(String name, double[] high, double[] switching, Estimate error, double runError) {
    public double highMean() {
      return Paired.mean(high);
    }

    public double switchingMean() {
      return Paired.mean(switching);
    }
  }

  /** A component's share of an all-high run's time. A star in its path stands for any number. */
  record Share(String component, double share) {}

  /** A point of the trade-off: a rule, or one variant alone, and how it did. */
  record Setting(String description, Estimate speedup, Estimate error) {}

  /**
   * What a search tried, on seeds of its own.
   *
   * @param confirmed whether, on fresh seeds, the error's whole interval lay within the budget
   */
  record Search(double errorBudget, List<Setting> tried, boolean confirmed) {}

  /** A value over time or, with two rows of values, a path in the plane. A label a row. */
  record Trace(String name, List<String> labels, double[] times, double[][] values) {}

  /**
   * The first replicate in detail.
   *
   * @param switches the first 2,000
   * @param timelineEnd the time up to which no switch is missing
   * @param timeUnit empty if the scenario names none
   */
  record SampleRun(
      List<Trace> high,
      List<Trace> switching,
      List<Switch> switches,
      double timelineEnd,
      String timeUnit) {}

  /** The rule that was evaluated: the study's, or the one that its search chose. */
  Switching switching();

  int replicates();

  /** The all-high runs' time over the switching runs', by the study's clock. */
  Estimate speedup();

  /** The same ratio by the wall clock, which other work on the machine disturbs. */
  double wallSpeedup();

  /** The mean time of an all-high run, by the study's clock. */
  double highSeconds();

  SpeedupIndex index();

  /** The largest of the measures' errors, as a fraction. */
  Estimate outputError();

  List<Measure> measures();

  /** The changes of fidelity in all replicates together. */
  long switches();

  /** Where the all-high model spends its time, largest share first. */
  List<Share> profile();

  /** Each lower variant on its own, never switching, unless it failed. */
  List<Setting> variantsAlone();

  SampleRun sampleRun();

  Optional<Search> search();

  /**
   * Reasons to doubt the figures, each with what to do about it. If switching is no faster than the
   * all-high model, or one variant alone does as well, the first says so.
   */
  List<String> warnings();
}
