package dev.forerun.core.tail.internal.model;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.Measurements;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.tail.Side;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * How likely a model's output is to pass each threshold. The problem's model gives that one number.
 */
public record TailQuestion(Problem problem, Side side, double[] thresholds, long simulations) {
  public static final long USUAL_SIMULATIONS = 20_000;
  public static final long LEAST_SIMULATIONS = 500;

  /** Every draw is kept in memory: this many numbers take 400 MB. */
  private static final long MOST_VALUES = 50_000_000;

  public TailQuestion {
    long most = MOST_VALUES / (problem.space(0).size() + 5);
    if (simulations < LEAST_SIMULATIONS || simulations > most) {
      throw new InputException(
          "with these inputs, stop.simulations must be from %s to %s"
              .formatted(LEAST_SIMULATIONS, Numbers.count(most)));
    }
  }

  public static Problem problem(
      long seed, ModelFactory model, ParameterSpace inputs, double timeoutSeconds) {
    Comparison oneOutput =
        new Comparison(new Measurements(DataLayout.list(1), new double[1], null));
    return new Problem(
        seed,
        List.of(new ModelSpec("model", model, null, inputs, 1)),
        false,
        oneOutput,
        timeoutSeconds);
  }

  public SmcWorkload workload(LongSupplier clock) {
    return new SmcWorkload(problem, (outputs, parameters) -> signed(outputs[0]), clock);
  }

  public ParameterSpace inputs() {
    return problem.space(0);
  }

  /** From an output to its score, and back. */
  public double signed(double value) {
    return side == Side.UPPER ? value + 0.0 : 0 - value;
  }

  /** The thresholds as scores, rising, each once. */
  double[] levels() {
    return Arrays.stream(thresholds).map(this::signed).distinct().sorted().toArray();
  }
}
