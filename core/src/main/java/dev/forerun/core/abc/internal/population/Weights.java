package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.ProposalSampler;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Importance weights of tickets drawn from a generation's segments, taken in log space. */
public final class Weights {
  private final AbcStudy abc;
  private final List<Segment> segments;
  private final long end;
  private final Map<Integer, ProposalSampler> samplers = new HashMap<>();

  /** The tickets below {@code end} are the ones that count. */
  public Weights(AbcStudy abc, List<Segment> segments, long end) {
    this.abc = abc;
    this.segments = segments;
    this.end = end;
  }

  public static int segmentOf(List<Segment> segments, long ticket) {
    int index = segments.size() - 1;
    while (segments.get(index).start() > ticket) {
      index--;
    }
    return index;
  }

  ProposalSampler sampler(int segment) {
    return samplers.computeIfAbsent(
        segment, index -> new ProposalSampler(abc.problem(), segments.get(index).proposal()));
  }

  /** The accepted particles' weights, summing to 1; all 0 if negative weights outweigh the rest. */
  public double[] normalised(List<Particle> particles, AcceptanceRule target) {
    double[] logs = logWeights(particles, target);
    double[] weights = new double[logs.length];
    double total = 0;
    for (int from = 0, to; from < logs.length; from = to) {
      to = endOfGroup(particles, from);
      double largest = Arrays.stream(logs, from, to).max().orElseThrow();
      double[] group = new double[to - from];
      for (int i = from; i < to; i++) {
        double relative = logs[i] == largest ? 1 : Math.exp(logs[i] - largest);
        group[i - from] = relative * target.screeningFactor(particles.get(i));
      }
      // Each group counts in proportion to its effective sample size.
      double ess = WeightedSample.ess(group);
      double sum = Arrays.stream(group).sum();
      for (int i = from; i < to && ess > 0; i++) {
        weights[i] = ess * group[i - from] / sum;
      }
      total += ess;
    }
    for (int i = 0; i < weights.length && total > 0; i++) {
      weights[i] /= total;
    }
    return weights;
  }

  /** The paper normalises each segment by itself; mixture weights are comparable throughout. */
  private int endOfGroup(List<Particle> particles, int from) {
    if (mixes()) {
      return particles.size();
    }
    long segmentEnd = endOf(segmentOf(segments, particles.get(from).ticket()));
    int to = from + 1;
    while (to < particles.size() && particles.get(to).ticket() < segmentEnd) {
      to++;
    }
    return to;
  }

  double[] logWeights(List<Particle> particles, AcceptanceRule target) {
    return particles.stream().mapToDouble(p -> logWeight(p) + target.logExcess(p)).toArray();
  }

  /** log(prior / sum_j n_j g_j) for mixture weights, else log(prior / the ticket's own g). */
  double logWeight(Particle particle) {
    if (!mixes()) {
      return -logRatio(particle, segmentOf(segments, particle.ticket()));
    }
    double total = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < segments.size(); j++) {
      long tickets = endOf(j) - segments.get(j).start();
      if (tickets > 0) {
        total = LogSpace.sum(total, Math.log((double) tickets) + logRatio(particle, j));
      }
    }
    return -total;
  }

  private double logRatio(Particle particle, int segment) {
    double[] known = particle.logRatios();
    return segment < known.length
        ? known[segment]
        : sampler(segment).logRatio(particle.model(), particle.values());
  }

  private long endOf(int segment) {
    return segment + 1 < segments.size() ? Math.min(end, segments.get(segment + 1).start()) : end;
  }

  private boolean mixes() {
    return abc.scheduling() == Scheduling.LOOK_AHEAD;
  }
}
