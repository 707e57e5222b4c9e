package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.fidelity.FidelityResult.Measure;
import dev.forerun.core.fidelity.FidelityResult.Setting;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The finished replicates of some rules beside the all-high model. An arm is one of the rules or,
 * after them, a variant alone.
 */
final class PairedComparison {
  private final List<Switching> rules;
  private final List<String> measureNames;
  private final List<String> variants;
  private final List<ReplicateBatch.Replicate> replicates;
  private final Profiles profiles;

  PairedComparison(List<Switching> rules, List<ReplicateBatch.Reply> replies) {
    this.rules = rules;
    measureNames = replies.get(0).measures();
    variants = replies.get(0).variants();
    replicates = replies.stream().flatMap(reply -> reply.replicates().stream()).toList();
    profiles =
        new Profiles(
            replies.stream().flatMap(reply -> reply.highCosts().stream()).toList(),
            replies.stream().flatMap(reply -> reply.switchingCosts().stream()).toList());
    if (replicates.stream()
        .anyMatch(each -> each.high().measures().length != measureNames.size())) {
      throw new RunFailedException("the scenario's measures differ between runs; keep them alike");
    }
  }

  Switching rule(int arm) {
    return rules.get(arm);
  }

  List<String> variants() {
    return variants;
  }

  int replicates() {
    return replicates.size();
  }

  Profiles profiles() {
    return profiles;
  }

  Optional<String> failure(int arm) {
    return replicates.stream()
        .map(each -> each.others().get(arm).failure())
        .filter(message -> !message.isEmpty())
        .findFirst();
  }

  boolean neverLeftTarget(int arm) {
    return replicates.stream().allMatch(each -> each.others().get(arm).allHigh());
  }

  List<Measure> measures(int arm) {
    return IntStream.range(0, measureNames.size()).mapToObj(i -> measure(arm, i)).toList();
  }

  private Measure measure(int arm, int index) {
    double[] high = high(run -> run.measures()[index]);
    double[] other = other(arm, run -> run.measures()[index]);
    double runError = Paired.runError(high, other);
    boolean exact = runError == 0 && neverLeftTarget(arm);
    Estimate error = exact ? new Estimate(0, 0, 0) : Paired.error(high, other);
    return new Measure(measureNames.get(index), high, other, error, runError);
  }

  /** Whether two runs in which only the target ran gave different results from one seed. */
  boolean isUnrepeatable() {
    return replicates.stream()
        .anyMatch(
            each ->
                each.others().get(0).allHigh()
                    && !Arrays.equals(each.high().measures(), each.others().get(0).measures()));
  }

  Estimate speedup(int arm) {
    // A coarse clock can read 0 for a short run.
    ToDoubleFunction<ReplicateBatch.Run> nanos = run -> (double) Math.max(1, run.nanos());
    return Paired.speedup(high(nanos), other(arm, nanos));
  }

  Setting setting(int arm, String description) {
    List<Estimate> errors = measures(arm).stream().map(Measure::error).toList();
    return new Setting(description, speedup(arm), Paired.largest(errors));
  }

  List<Setting> variantsAlone() {
    List<Setting> settings = new ArrayList<>();
    for (int arm = 1; arm < variants.size(); arm++) {
      if (failure(arm).isEmpty()) {
        settings.add(setting(arm, variants.get(arm) + " alone"));
      }
    }
    return List.copyOf(settings);
  }

  double highSeconds() {
    return Paired.mean(high(run -> (double) run.nanos())) / 1e9;
  }

  double highWallSeconds() {
    return Paired.mean(high(run -> (double) run.wallNanos())) / 1e9;
  }

  double wallSpeedup() {
    ToDoubleFunction<ReplicateBatch.Run> nanos = run -> (double) Math.max(1, run.wallNanos());
    return Paired.mean(high(nanos)) / Paired.mean(other(0, nanos));
  }

  long switches() {
    return replicates.stream().mapToLong(each -> each.others().get(0).switches()).sum();
  }

  private double[] high(ToDoubleFunction<ReplicateBatch.Run> read) {
    return replicates.stream().map(ReplicateBatch.Replicate::high).mapToDouble(read).toArray();
  }

  private double[] other(int arm, ToDoubleFunction<ReplicateBatch.Run> read) {
    return replicates.stream().map(each -> each.others().get(arm)).mapToDouble(read).toArray();
  }
}
