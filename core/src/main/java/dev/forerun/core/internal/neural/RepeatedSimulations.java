package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.InputException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A run's first tickets come in pairs with equal parameters, which show whether a model is random.
 */
public final class RepeatedSimulations {
  public static final int TICKETS = 16;

  /** A model with so many outcomes would not repeat each of them by chance. */
  private static final int OUTCOMES = 6;

  private RepeatedSimulations() {}

  /** Those of the run that a start goes back to. Null until they have all finished. */
  static @Nullable List<Simulation> of(TicketLog log, List<Simulation> reused) {
    if (!reused.isEmpty()) {
      return reused.subList(Math.max(0, reused.size() - TICKETS), reused.size());
    }
    return log.prefix() < TICKETS ? null : log.between(0, TICKETS);
  }

  static boolean showNoNoise(List<Simulation> pairs) {
    Set<String> outcomes = new HashSet<>();
    int compared = 0;
    for (int i = 0; i + 1 < pairs.size(); i += 2) {
      if (!Arrays.equals(pairs.get(i).outputs(), pairs.get(i + 1).outputs())) {
        return false;
      }
      if (!pairs.get(i).failed()) {
        outcomes.add(Arrays.toString(pairs.get(i).outputs()));
        compared++;
      }
    }
    return compared >= OUTCOMES / 2 && outcomes.size() >= Math.min(compared, OUTCOMES);
  }

  /** Throws if the pairs show that there is nothing random to learn. */
  public static void requireNoise(Problem problem, List<Simulation> pairs) {
    if (problem.comparison().noise() == null && showNoNoise(pairs)) {
      throw new NoNoise();
    }
  }

  /** The refusal of a model that is not random. */
  public static final class NoNoise extends InputException {
    private static final long serialVersionUID = 1L;

    NoNoise() {
      super(
          "the model gives the same outputs whatever its seed, so it has no likelihood for method neural to learn; say how the data were measured with 'noise', and use method tempering");
    }
  }
}
