package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.Transition;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.abc.internal.Tickets;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.AcceptanceRules;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.proposal.ProposalFit;
import dev.forerun.core.abc.internal.proposal.ProposalSampler;
import dev.forerun.core.abc.internal.proposal.Screen;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits what the next generation is sampled from while this one is still open. */
public final class LookAhead {
  private LookAhead() {}

  /** The next generation's preliminary segment, or null where there will be no next one. */
  public static @Nullable Segment fit(AbcStudy abc, Prefix prefix) {
    int number = prefix.generation() + 1;
    AcceptanceRule own = prefix.target();
    Weights weigher = new Weights(abc, prefix.segments(), prefix.end());
    double[] weights = weigher.normalised(prefix.accepted(), own);
    AcceptanceRule target =
        AcceptanceRules.next(
            abc, number, abc.settings().quantile(), own, prefix.accepted(), weights, own.scaling());
    if (target == null) {
      return null;
    }
    Screen screen =
        GenerationPlanner.screen(
            abc, target, prefix.accepted(), prefix.end() - prefix.unfinishedCount());
    Transition transition = abc.settings().transition();
    KernelScale scale = abc.settings().kernelScale();
    Proposal proposal =
        switch (abc.scheduling()) {
          case LOOK_AHEAD_PAST -> {
            Proposal past = prefix.segments().get(prefix.segments().size() - 1).proposal();
            yield Proposal.of(number, past.scale(), past.components(), screen);
          }
          case LOOK_AHEAD_PRELIMINARY -> {
            // As in the paper: the first acceptances, and nothing to guard against their bias.
            Transition plain = transition.withDefensiveShare(transition.defensiveShare().orElse(0));
            yield new ProposalFit(abc.problem(), number, plain, scale, target, screen)
                .to(prefix.accepted(), weights);
          }
          default ->
              guarded(
                  abc,
                  prefix,
                  weigher,
                  new ProposalFit(abc.problem(), number, transition, scale, target, screen));
        };
    return new Segment(0, proposal, target);
  }

  /**
   * Fits to the accepted particles and to the unfinished tickets, each of which counts with its
   * importance weight times the acceptance rate so far. So slow regions stay represented.
   */
  private static Proposal guarded(AbcStudy abc, Prefix prefix, Weights weigher, ProposalFit fit) {
    List<Particle> particles = new ArrayList<>(prefix.accepted());
    double[] logs = weigher.logWeights(particles, prefix.target());
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] weights = new double[logs.length + prefix.unfinished().length];
    for (int i = 0; i < logs.length; i++) {
      weights[i] = Math.exp(logs[i] - largest) * prefix.target().screeningFactor(particles.get(i));
    }
    double rate = logs.length / (double) (prefix.end() - prefix.unfinishedCount());
    double represented =
        prefix.unfinishedCount() / (double) Math.max(1, prefix.unfinished().length);
    for (long ticket : prefix.unfinished()) {
      RandomStream random = Tickets.stream(abc.problem().seed(), prefix.generation(), ticket);
      ProposalSampler.Draw draw =
          weigher.sampler(Weights.segmentOf(prefix.segments(), ticket)).draw(random);
      if (draw.inSupport()) {
        Particle particle = Particle.unfinished(ticket, draw.model(), draw.values());
        // Far out in the tail a ticket has a huge weight and next to no chance, so none counts
        // for more than the heaviest accepted one.
        double weight = Math.min(1, Math.exp(weigher.logWeight(particle) - largest));
        weights[particles.size()] = weight * rate * represented;
        particles.add(particle);
      }
    }
    return fit.to(particles, Arrays.copyOf(weights, particles.size()));
  }
}
