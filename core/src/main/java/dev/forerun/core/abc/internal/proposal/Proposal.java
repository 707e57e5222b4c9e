package dev.forerun.core.abc.internal.proposal;

import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.internal.particles.NormalKernel;
import dev.forerun.core.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where tickets draw their model and parameters from, and how a cheap model screens them. */
public record Proposal(String key, List<Component> components, @Nullable Screen screen)
    implements SharedPart {
  /** Opens the key of a proposal on normal scores, since workers and the store both get the key. */
  private static final String SCORES = "scores-";

  /** A share of the draws, for one model. Without a kernel they come from its prior. */
  public record Component(int model, double share, @Nullable NormalKernel kernel) {}

  public static Proposal of(
      int generation, KernelScale scale, List<Component> components, @Nullable Screen screen) {
    long hash = screen == null ? 0 : Double.doubleToLongBits(screen.target().threshold());
    for (Component component : components) {
      NormalKernel kernel = component.kernel();
      hash = 1_000_003 * hash + Double.doubleToLongBits(component.share());
      if (kernel != null) {
        hash = 1_000_003 * hash + Arrays.hashCode(kernel.centres());
        hash = 1_000_003 * hash + Arrays.hashCode(kernel.weights());
      }
    }
    if (screen != null) {
      hash = 1_000_003 * hash + Objects.hash(screen.afterAccept(), screen.afterReject());
      hash = 1_000_003 * hash + Scaling.keyOf(screen.target().scaling()).hashCode();
    }
    return new Proposal(
        (scale == KernelScale.SCORES ? SCORES : "")
            + "proposal-"
            + generation
            + "-"
            + Long.toHexString(hash),
        List.copyOf(components),
        screen);
  }

  public KernelScale scale() {
    return key.startsWith(SCORES) ? KernelScale.SCORES : KernelScale.VALUES;
  }

  public static Proposal prior(Problem problem, int generation, @Nullable Screen screen) {
    List<Component> components = new ArrayList<>();
    for (int model = 0; model < problem.models().size(); model++) {
      components.add(new Component(model, problem.models().get(model).priorProbability(), null));
    }
    return of(generation, KernelScale.VALUES, components, screen);
  }
}
