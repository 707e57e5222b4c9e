package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.InputException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A run's first tickets come in pairs with equal parameters, which show whether a model is random.
 */
public final class Repeats {
  static final int TICKETS = 16;

  /** A model with so many outcomes would not repeat each of them by chance. */
  private static final int OUTCOMES = 6;

  private Repeats() {}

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

  static void requireNoise(Problem problem, List<Simulation> pairs) {
    if (problem.comparison().noise() == null && showNoNoise(pairs)) {
      throw noNoise();
    }
  }

  public static InputException noNoise() {
    return new InputException(
        "the model gives the same outputs whatever its seed, so it has no likelihood for method neural to learn; say how the data were measured with 'noise', and use method tempering");
  }
}
