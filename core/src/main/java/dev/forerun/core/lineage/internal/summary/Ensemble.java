package dev.forerun.core.lineage.internal.summary;

import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.MediumFidelity.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Findings over trajectories. Only their single numbers are kept; the rest is summed. */
public final class Ensemble {
  private static final int MOST_PATHS = 10;

  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<List<Outcome>> sweep = new ArrayList<>();
  private final TimelineMean low = new TimelineMean();
  private final TimelineMean medium = new TimelineMean();
  private final TimelineMean timing = new TimelineMean();
  private final NavigableMap<Long, Double> beyondCap = new TreeMap<>();
  private final NavigableMap<Double, Periods> periods = new TreeMap<>();
  private final List<MediumFidelity.Path> paths = new ArrayList<>();
  private double[] distribution = {};
  private double anyInOtherOrder;
  private double expectedInOtherOrder;
  private boolean sampled;
  private boolean timed;

  public void add(Findings findings) {
    outcomes.add(findings.outcome());
    add(findings.low());
    anyInOtherOrder += findings.otherOrder().probabilityAny();
    expectedInOtherOrder += findings.otherOrder().expectedMutants();
    findings.medium().forEach(this::add);
    findings.timing().forEach(timing::add);
    timed |= !findings.timing().isEmpty();
    for (int point = 0; point < findings.sweep().size(); point++) {
      if (point == sweep.size()) {
        sweep.add(new ArrayList<>());
      }
      sweep.get(point).add(findings.sweep().get(point));
    }
  }

  private void add(LowFidelity one) {
    low.add(one.timeline());
    double[] more = one.distribution();
    distribution = Arrays.copyOf(distribution, Math.max(distribution.length, more.length));
    for (int k = 0; k < more.length; k++) {
      distribution[k] += more[k];
    }
    // Shared between the whole counts on either side, so that the mean stays as it is.
    for (LowFidelity.Lump lump : one.beyondCap()) {
      long below = (long) lump.mutants();
      double share = lump.mutants() - below;
      beyondCap.merge(below, lump.probability() * (1 - share), Double::sum);
      if (share > 0) {
        beyondCap.merge(below + 1, lump.probability() * share, Double::sum);
      }
    }
  }

  private void add(MediumFidelity one) {
    sampled = true;
    medium.add(one.timeline());
    one.periods().forEach(bin -> periods.merge(bin.from(), bin, Ensemble::sum));
    one.paths().stream().limit(MOST_PATHS - paths.size()).forEach(paths::add);
  }

  private static Periods sum(Periods a, Periods b) {
    return new Periods(a.from(), a.to(), a.ended() + b.ended(), a.ongoing() + b.ongoing());
  }

  public int size() {
    return outcomes.size();
  }

  public Outcomes outcomes() {
    return new Outcomes(List.copyOf(outcomes));
  }

  /** The outcomes at each point of the sweep. */
  public List<Outcomes> sweep() {
    return sweep.stream().map(point -> new Outcomes(List.copyOf(point))).toList();
  }

  public Findings.OtherOrder otherOrder() {
    return new Findings.OtherOrder(anyInOtherOrder / size(), expectedInOtherOrder / size());
  }

  public TimelineMean low() {
    return low;
  }

  public Optional<TimelineMean> medium() {
    return sampled ? Optional.of(medium) : Optional.empty();
  }

  public Optional<TimelineMean> timing() {
    return timed ? Optional.of(timing) : Optional.empty();
  }

  /** The mean probability of each count of mutants. */
  public NavigableMap<Long, Double> distribution() {
    NavigableMap<Long, Double> mean = new TreeMap<>(beyondCap);
    for (int k = 0; k < distribution.length; k++) {
      mean.merge((long) k, distribution[k], Double::sum);
    }
    mean.replaceAll((count, total) -> total / size());
    return mean;
  }

  /** The mean number of mutant periods of each length in a trajectory. */
  public List<Periods> periods() {
    return periods.values().stream()
        .map(bin -> new Periods(bin.from(), bin.to(), bin.ended() / size(), bin.ongoing() / size()))
        .toList();
  }

  /** Sample paths, from the first trajectories that have any. */
  public List<MediumFidelity.Path> paths() {
    return List.copyOf(paths);
  }
}
