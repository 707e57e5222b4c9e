package dev.forerun.core.fidelity;

import java.util.List;
import java.util.Optional;

/** How a switching rule compares with the all-high model, over runs with common random numbers. */
public final class FidelityResult {
  /**
   * One of the scenario's measures, with its value in each replicate.
   *
   * @param error the relative error of the mean
   * @param runError the mean size of a single run's error, relative to the measure's mean size
   */
  public record Measure(
      String name, double[] high, double[] switching, Estimate error, double runError) {
    public double highMean() {
      return Paired.mean(high);
    }

    public double switchingMean() {
      return Paired.mean(switching);
    }
  }

  /** A component's share of an all-high run's time. A star in its path stands for any number. */
  public record Share(String component, double share) {}

  /** A point of the trade-off: a rule, or one variant alone, and how it did. */
  public record Setting(String description, Estimate speedup, Estimate error) {}

  /**
   * What a search tried, on seeds of its own.
   *
   * @param confirmed whether, on fresh seeds, the error's whole interval lay within the budget
   */
  public record Search(double errorBudget, List<Setting> tried, boolean confirmed) {}

  /** A value over time or, with two rows of values, a path in the plane. */
  public record Trace(String name, double[] times, double[][] values) {}

  /**
   * The first replicate in detail.
   *
   * @param switches the first 2,000
   * @param timelineEnd the time up to which no switch is missing
   */
  public record SampleRun(
      List<Trace> high, List<Trace> switching, List<Switch> switches, double timelineEnd) {}

  private final Comparison comparison;
  private final SampleRun sample;
  private final Optional<Search> search;
  private final List<Measure> measures;

  FidelityResult(Comparison comparison, SampleRun sample, Optional<Search> search) {
    this.comparison = comparison;
    this.sample = sample;
    this.search = search;
    measures = comparison.measures(0);
  }

  /** The rule that was evaluated: the study's, or the one that its search chose. */
  public Switching switching() {
    return comparison.rule(0);
  }

  public int replicates() {
    return comparison.replicates();
  }

  /** The all-high runs' time over the switching runs', by the study's clock. */
  public Estimate speedup() {
    return comparison.speedup(0);
  }

  /** The same ratio by the wall clock, which other work on the machine disturbs. */
  public double wallSpeedup() {
    return comparison.wallSpeedup();
  }

  /** The mean time of an all-high run, by the study's clock. */
  public double highSeconds() {
    return comparison.highSeconds();
  }

  public SpeedupIndex index() {
    return comparison.profiles().index(comparison.variants());
  }

  /** The largest of the measures' errors, as a fraction. */
  public Estimate outputError() {
    return Paired.largest(measures.stream().map(Measure::error).toList());
  }

  public List<Measure> measures() {
    return measures;
  }

  /** The changes of fidelity in all replicates together. */
  public long switches() {
    return comparison.switches();
  }

  /** Where the all-high model spends its time, largest share first. */
  public List<Share> profile() {
    return comparison.profiles().shares();
  }

  /** Each lower variant on its own, never switching, unless it failed. */
  public List<Setting> variantsAlone() {
    return comparison.variantsAlone();
  }

  public SampleRun sampleRun() {
    return sample;
  }

  public Optional<Search> search() {
    return search;
  }

  /** Reasons to doubt the figures, each with what to do about it. */
  public List<String> warnings() {
    return Warnings.about(this, comparison);
  }
}
