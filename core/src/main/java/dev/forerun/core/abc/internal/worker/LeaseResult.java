package dev.forerun.core.abc.internal.worker;

import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Scaling;
import dev.forerun.core.internal.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The resolved tickets from {@code from} up to {@code reached}. Rejections travel as counts.
 *
 * @param screenedOut simulations in which only the cheap model ran
 * @param abandoned tickets that failed in a way that running them again need not repeat; as their
 *     bitwise complement where only the costly model of two did
 * @param candidates the tickets that are, or may yet be, accepted
 * @param reference accepted or not, the tickets that an adaptive distance is fitted to
 * @param scaling the key of the scaling that the distances were taken under
 */
public record LeaseResult(
    long from,
    long reached,
    int draws,
    int simulations,
    int screenedOut,
    int failures,
    @Nullable String firstFailure,
    long[] abandoned,
    List<Particle> candidates,
    List<Particle> reference,
    String scaling,
    double seconds)
    implements InferenceReply {

  public static LeaseResult setAside(long ticket, String cause, String scaling) {
    return new LeaseResult(
        ticket,
        ticket + 1,
        1,
        1,
        0,
        1,
        cause,
        new long[] {ticket},
        List.of(),
        List.of(),
        scaling,
        0);
  }

  /** The delayed evaluation: the candidates that a target with another scaling accepts. */
  public LeaseResult judged(Problem problem, AcceptanceRule target) {
    List<Particle> accepted =
        candidates.stream()
            .map(particle -> particle.rescaled(problem, target.scaling()))
            .filter(target::accepts)
            .toList();
    return new LeaseResult(
        from,
        reached,
        draws,
        simulations,
        screenedOut,
        failures,
        firstFailure,
        abandoned,
        accepted,
        reference,
        Scaling.keyOf(target.scaling()),
        seconds);
  }
}
