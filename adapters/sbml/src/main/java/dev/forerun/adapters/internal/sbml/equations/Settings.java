package dev.forerun.adapters.internal.sbml.equations;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.core.model.InputException;
import java.util.Collection;
import java.util.Set;

/**
 * How a model is simulated.
 *
 * @param amounts species that are given and reported as amounts, whatever their default
 * @param concentrations likewise as concentrations
 * @param maxSteps solver steps, firings and events together, beyond which a simulation fails
 * @param absoluteTolerance for quantities of size 1 or more; it shrinks with smaller ones
 */
public record Settings(
    Method method,
    Set<String> amounts,
    Set<String> concentrations,
    long maxSteps,
    double relativeTolerance,
    double absoluteTolerance) {
  public static final double MIN_RELATIVE_TOLERANCE = 1e-13;
  public static final double MAX_TOLERANCE = 1e-2;
  public static final double MIN_ABSOLUTE_TOLERANCE = 1e-100;

  /** Differential equations, or Gillespie's exact stochastic simulation. */
  public enum Method {
    ODE,
    SSA
  }

  public Settings {
    amounts = Set.copyOf(amounts);
    concentrations = Set.copyOf(concentrations);
    for (String id : amounts) {
      if (concentrations.contains(id)) {
        throw new InputException(
            Text.quote(id) + " is among both the amounts and the concentrations; keep one");
      }
    }
  }

  /** For a few simulations, where accuracy matters more than speed. */
  public static Settings of(Method method) {
    long steps = method == Method.ODE ? 1_000_000 : 100_000_000;
    return new Settings(method, Set.of(), Set.of(), steps, 1e-10, 1e-12);
  }

  /** For the many simulations of a fit, where a hopeless one must fail soon. */
  public static Settings forFitting(Method method) {
    long steps = method == Method.ODE ? 200_000 : 10_000_000;
    return new Settings(method, Set.of(), Set.of(), steps, 1e-7, 1e-12);
  }

  public Settings withUnits(Collection<String> asAmounts, Collection<String> asConcentrations) {
    return new Settings(
        method,
        Set.copyOf(asAmounts),
        Set.copyOf(asConcentrations),
        maxSteps,
        relativeTolerance,
        absoluteTolerance);
  }

  public Settings withMaxSteps(long steps) {
    return new Settings(
        method, amounts, concentrations, steps, relativeTolerance, absoluteTolerance);
  }

  public Settings withTolerances(double relative, double absolute) {
    return new Settings(method, amounts, concentrations, maxSteps, relative, absolute);
  }

  /** With what a study says under {@code max_steps} and the keys of the two tolerances. */
  public Settings withSolverKeys(Section keys) {
    return withMaxSteps(keys.wholeNumber("max_steps", maxSteps, 1, Long.MAX_VALUE))
        .withTolerances(
            keys.number(
                "relative_tolerance", relativeTolerance, MIN_RELATIVE_TOLERANCE, MAX_TOLERANCE),
            keys.number(
                "absolute_tolerance", absoluteTolerance, MIN_ABSOLUTE_TOLERANCE, MAX_TOLERANCE));
  }

  public boolean stochastic() {
    return method == Method.SSA;
  }

  public boolean asAmount(String id, Definition.Species species) {
    return amounts.contains(id)
        || (!concentrations.contains(id) && (stochastic() || species.meansAmount()));
  }
}
