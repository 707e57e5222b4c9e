package dev.forerun.core.abc.internal;

import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.Distribution;
import java.util.stream.IntStream;

/** The scale on which kernels move a parameter whose prior has a spike or a heavy tail. */
public enum KernelScale {
  /** That of its values, which misses a spike. Only runs that began with it go on with it. */
  VALUES,
  /** Its prior's normal scores. */
  SCORES;

  /** Whether no mixture of normals can cover this prior. */
  public static boolean matters(Distribution prior) {
    return switch (prior.family()) {
      case GAMMA, WEIBULL -> prior.argument(0) < 1;
      case BETA -> prior.argument(0) < 1 || prior.argument(1) < 1;
      case STUDENT_T, PARETO, LOG_LAPLACE, TRUNCATED -> true;
      default -> false;
    };
  }

  public static boolean matters(Problem problem) {
    return problem.models().stream()
        .map(ModelSpec::space)
        .anyMatch(space -> IntStream.range(0, space.size()).anyMatch(i -> matters(space.prior(i))));
  }
}
