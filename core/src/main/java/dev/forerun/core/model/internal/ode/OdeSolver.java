package dev.forerun.core.model.internal.ode;

import org.jspecify.annotations.Nullable;

/**
 * Solves an initial value problem step by step. It starts with an explicit method and changes to an
 * implicit one when the problem turns out to be stiff.
 */
public final class OdeSolver {
  /** The factors of the implicit method may fill in, which is too much memory beyond this. */
  public static final int MAX_STIFF_DIMENSION = 3000;

  private static final int STEPS_WORTH_A_CHANGE = 100;

  private final OdeSystem system;
  private final Jacobian jacobian;
  private final Tolerance tolerance;
  private final DormandPrince explicit;
  private final double[] handover;
  private @Nullable BackwardDifferences implicit;
  private Stepper current;

  /** Finds the Jacobian by differences. */
  public OdeSolver(OdeSystem system, Tolerance tolerance) {
    this(system, new DifferenceJacobian(system, tolerance), tolerance);
  }

  public OdeSolver(OdeSystem system, Jacobian jacobian, Tolerance tolerance) {
    this.jacobian = jacobian;
    this.system = system;
    this.tolerance = tolerance;
    explicit = new DormandPrince(system, tolerance);
    handover = new double[tolerance.dimension()];
    current = explicit;
  }

  /** Starts afresh: nothing that was solved before affects the result. */
  public void start(double time, double[] state) {
    explicit.begin(time, state, 0);
    current = explicit;
  }

  /** Carries on after a jump in the state or in the equations. */
  public void restart(double time, double[] state) {
    explicit.begin(time, state, explicit.stepSize());
    current = explicit;
  }

  /**
   * Takes one step, no longer than {@code longest}, which ends at or before the limit.
   *
   * @return false where no step is possible: the solution blows up or f is not a number
   */
  public boolean step(double limit, double longest) {
    boolean farToGo = limit - time() > STEPS_WORTH_A_CHANGE * current.stepSize();
    if (current == explicit && explicit.seemsStiff() && farToGo) {
      changeMethod();
    }
    double end = Math.min(limit, time() + longest);
    return current.step(end) || (changeMethod() && current.step(end));
  }

  /** Whether the implicit method took the last step. */
  public boolean isStiff() {
    return current != explicit;
  }

  public double time() {
    return current.time();
  }

  /** The solution at a time within the last step. */
  public void stateAt(double time, double[] into) {
    current.stateAt(time, into);
  }

  private boolean changeMethod() {
    if (handover.length > MAX_STIFF_DIMENSION) {
      return false;
    }
    if (implicit == null) {
      implicit = new BackwardDifferences(system, jacobian, tolerance);
    }
    Stepper next = current == explicit ? implicit : explicit;
    current.stateAt(time(), handover);
    next.begin(time(), handover, current.stepSize());
    current = next;
    return true;
  }
}
