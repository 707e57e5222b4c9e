package dev.forerun.core.abc.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.Studies;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Proposal;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two segments of 10 and 30 tickets, with proposal-to-prior ratios small enough to do by hand. */
class WeightsTest {
  private static final AcceptanceRule TARGET = new AcceptanceRule(4, 1, 0, null);
  private static final List<Particle> PARTICLES =
      List.of(particle(2, 1, 4), particle(7, 3, 2), particle(15, 2, 1), particle(39, 1, 1));

  @Test
  void mixtureWeightsDivideByTheTicketWeightedProposals() {
    double[] raw = {1 / (10 + 120.0), 1 / (30 + 60.0), 1 / (20 + 30.0), 1 / (10 + 30.0)};
    double total = Arrays.stream(raw).sum();
    assertThat(weights(Scheduling.LOOK_AHEAD))
        .containsExactly(Arrays.stream(raw).map(weight -> weight / total).toArray(), within(1e-12));
  }

  @Test
  void thePapersWeightsCombineSegmentsByEffectiveSampleSize() {
    // The first segment's weights are 3/4 and 1/4, with an ESS of 1.6; the second's ESS is 2.
    double first = 1.6 / 3.6;
    assertThat(weights(Scheduling.LOOK_AHEAD_PAST))
        .containsExactly(
            new double[] {0.75 * first, 0.25 * first, (1 - first) / 2, (1 - first) / 2},
            within(1e-12));
  }

  private static double[] weights(Scheduling scheduling) {
    AbcStudy abc = AbcStudy.of(Studies.normal(new VirtualCluster()).scheduling(scheduling).build());
    Proposal unused = Proposal.prior(abc.problem(), 1, null);
    List<Segment> segments =
        List.of(new Segment(0, unused, TARGET), new Segment(10, unused, TARGET));
    return new Weights(abc, segments, 40).normalised(PARTICLES, TARGET);
  }

  /** The ratios are scaled by e^-2000, which only log space survives. */
  private static Particle particle(long ticket, double first, double second) {
    double[] logs = {Math.log(first) - 2000, Math.log(second) - 2000};
    return new Particle(ticket, 0, new double[1], 0, 0, logs, new double[0], null, 1);
  }
}
