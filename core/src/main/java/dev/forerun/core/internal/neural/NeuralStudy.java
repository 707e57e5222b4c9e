package dev.forerun.core.internal.neural;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.InputException;

/**
 * A problem that the neural method can take, and its settings.
 *
 * @param budget simulations in all, the checks included
 * @param draws from the posterior, in the answer
 */
public record NeuralStudy(
    Problem problem, int budget, int draws, boolean looksAhead, double wallSeconds) {
  public static final int DEFAULT_DRAWS = 10_000;
  public static final int LEAST_BUDGET = 100;
  public static final int MOST_BUDGET = 5_000_000;
  public static final int MOST_PARAMETERS = 50;

  /** Parameters and outputs of all the simulations, which are held in memory. */
  private static final long MOST_VALUES = 100_000_000;

  private static final int LEAST_DRAWS = 100;
  private static final int MOST_ROUNDS = 6;
  private static final int LEAST_CHECKS = 40;
  private static final int MOST_CHECKS = 1000;

  public NeuralStudy {
    if (problem.modelChoice() || problem.isMultifidelity()) {
      throw new InputException(
          "method neural fits one model, with no cheap model beside it; use method abc");
    }
    int parameters = problem.space(0).size();
    if (parameters > MOST_PARAMETERS) {
      throw new InputException(
          "method neural takes at most %s parameters, and there are %s; fix some of them, or give noise and use method tempering"
              .formatted(MOST_PARAMETERS, parameters));
    }
    if (budget < LEAST_BUDGET || budget > MOST_BUDGET) {
      throw new InputException(
          "method neural needs stop.simulations, from %s to %s; 10,000 suits most problems"
              .formatted(LEAST_BUDGET, Numbers.count(MOST_BUDGET)));
    }
    long most = MOST_VALUES / (parameters + problem.layout().size());
    if (budget > most) {
      throw new InputException(
          "method neural keeps every simulation, and can hold %s of %s outputs; lower stop.simulations, or return fewer outputs"
              .formatted(Numbers.count(most), Numbers.count(problem.layout().size())));
    }
    if (draws < LEAST_DRAWS) {
      throw new InputException(
          "under method neural the population is the number of draws, which cost no simulations; remove it, or give at least "
              + LEAST_DRAWS);
    }
  }

  public static NeuralStudy of(InferenceRequest request) {
    Scheduling scheduling = request.settings().scheduling();
    if (scheduling != Scheduling.DYNAMIC && scheduling != Scheduling.LOOK_AHEAD) {
      throw new InputException(
          "scheduling %s is ABC's alone; under method neural use look-ahead or dynamic"
              .formatted(scheduling));
    }
    if (request.problem().comparison().isAdaptive()) {
      throw new InputException(
          "learned statistics are ABC's alone, since method neural scales and compresses outputs by itself; remove them");
    }
    return new NeuralStudy(
        request.problem(),
        (int) Math.min(Integer.MAX_VALUE, request.stop().simulations()),
        request.populationOr(DEFAULT_DRAWS),
        scheduling.looksAhead(),
        request.stop().wallSeconds());
  }

  /** The simulations that are kept from the networks, to check them: a twentieth, within limits. */
  public int checks() {
    return Math.min(budget / 5, Math.max(LEAST_CHECKS, Math.min(MOST_CHECKS, budget / 20)));
  }

  /** A round must be large enough to show where the next should go. */
  public int rounds() {
    int least = Math.max(75, 10 * problem.space(0).size());
    return Math.max(1, Math.min(MOST_ROUNDS, (budget - checks()) / least));
  }

  /** The same study of other data. */
  public NeuralStudy withData(long seed, double[] observed) {
    return new NeuralStudy(
        problem.withData(seed, observed), budget, draws, looksAhead, wallSeconds);
  }
}
