package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.SpeedupIndex;
import dev.forerun.core.fidelity.Switching;
import java.util.List;
import java.util.Optional;

/** A comparison as the API shows it. */
final class ResultView implements FidelityResult {
  private final PairedComparison comparison;
  private final SampleRun sample;
  private final Optional<Search> search;
  private final List<Measure> measures;

  ResultView(PairedComparison comparison, SampleRun sample, Optional<Search> search) {
    this.comparison = comparison;
    this.sample = sample;
    this.search = search;
    measures = comparison.measures(0);
  }

  @Override
  public Switching switching() {
    return comparison.rule(0);
  }

  @Override
  public int replicates() {
    return comparison.replicates();
  }

  @Override
  public Estimate speedup() {
    return comparison.speedup(0);
  }

  @Override
  public double wallSpeedup() {
    return comparison.wallSpeedup();
  }

  @Override
  public double highSeconds() {
    return comparison.highSeconds();
  }

  @Override
  public SpeedupIndex index() {
    return comparison.profiles().index(comparison.variants());
  }

  @Override
  public Estimate outputError() {
    return Paired.largest(measures.stream().map(Measure::error).toList());
  }

  @Override
  public List<Measure> measures() {
    return measures;
  }

  @Override
  public long switches() {
    return comparison.switches();
  }

  @Override
  public List<Share> profile() {
    return comparison.profiles().shares();
  }

  @Override
  public List<Setting> variantsAlone() {
    return comparison.variantsAlone();
  }

  @Override
  public SampleRun sampleRun() {
    return sample;
  }

  @Override
  public Optional<Search> search() {
    return search;
  }

  @Override
  public List<String> warnings() {
    return Warnings.about(this, comparison);
  }
}
