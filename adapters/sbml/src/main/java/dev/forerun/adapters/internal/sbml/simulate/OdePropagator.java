package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.compile.Program;
import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.internal.ode.Jacobian;
import dev.forerun.core.model.internal.ode.OdeSolver;
import dev.forerun.core.model.internal.ode.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Solves a model's differential equations from one discontinuity to the next. */
final class OdePropagator implements Propagator {
  /** With switches or forcing, a run has at least this many steps. */
  private static final int FEWEST_STEPS = 128;

  private static final int POINTS_PER_STEP = 8;

  /** The implicit method's steps are several times shorter than the explicit one's. */
  private static final int POINTS_PER_STIFF_STEP = 2;

  /** On the way to a steady state, a wary step is at most this share of the time gone by. */
  private static final double SHARE_OF_TIME = 1.0 / 16;

  private static final double TOLERANCES_BELOW_ZERO = 1000;

  private final RunningModel running;
  private final Program.Continuous equations;
  private final Switches switches;
  private final Chatter chatter;
  private final SteadyState steadyState;
  private final AbsoluteTolerances tolerances;
  private final OdeSolver solver;
  private final List<String> names;
  private final int block;
  private final double[] state;
  private final double[] scratch;
  private final double[] allowed;
  private final DoubleFunction<double[]> states = this::watchedAt;
  private final DoubleFunction<double[]> unchanged;
  private double horizon;
  private boolean started;

  OdePropagator(RunningModel running, Settings settings) {
    this.running = running;

    switches = new Switches(running);
    equations = running.program.continuous();
    names = equations.states();
    block = equations.derivatives().block();
    state = new double[equations.derivatives().size()];
    scratch = new double[state.length];
    tolerances = new AbsoluteTolerances(running, settings.absoluteTolerance());
    allowed = tolerances.allowed;
    unchanged = time -> state;
    Tolerance tolerance = new Tolerance(settings.relativeTolerance(), allowed);
    chatter = new Chatter(switches, names.size(), tolerance, settings.stochastic());
    steadyState = new SteadyState(names.size(), allowed);
    solver =
        equations.source().pattern().length == state.length
            ? new OdeSolver(this::derivatives, new CompiledJacobian(running), tolerance)
            : new OdeSolver(this::derivatives, tolerance);
  }

  @Override
  public void start(double horizon, RandomStream random, FiringListener listener) {
    this.horizon = horizon;
    started = false;
    chatter.start();
    steadyState.start();
    tolerances.start(horizon);
  }

  @Override
  public double advance(double time, double limit, OutputReporter reporter) {
    resume(time);
    boolean toRest = limit == Double.POSITIVE_INFINITY;
    double end = toRest ? SteadyState.LATEST : limit;
    boolean watching = switches.exist() && !equations.scheduled();
    double due =
        switches.exist() && !watching
            ? switches.firstJump(time, end, 1, unchanged)
            : Double.POSITIVE_INFINITY;
    while (true) {
      double from = solver.time();
      step(Math.min(end, solver.isStiff() ? justBefore(due) : end), watching);
      double jump = watching ? watchedJump(from) : isReached(due) ? due : Double.POSITIVE_INFINITY;
      double reached = Double.isFinite(jump) ? jump : solver.time();
      while (reporter.next() < reached) {
        reporter.report(stateAt(reporter.next()));
      }
      boolean mayRest = toRest && reached >= horizon && Double.isInfinite(Math.min(jump, due));
      boolean rests = mayRest && rests(reached);
      if (rests) {
        reporter.reportSteady(reached, state);
      }
      if (reached == jump || reached == end || rests) {
        System.arraycopy(stateAt(reached), 0, running.slots, 0, names.size());
        chatter.stopped(time, jump, state);
        return reached;
      }
    }
  }

  /** A step across a jump would cost the implicit method all its past, so it ends just short. */
  private static double justBefore(double jump) {
    return Math.nextDown(jump);
  }

  private boolean isReached(double jump) {
    return solver.time() >= (solver.isStiff() ? justBefore(jump) : jump);
  }

  private void step(double limit, boolean watching) {
    double from = solver.time();
    running.countSteps(1, from);
    boolean wary = watching || equations.forced() || (switches.exist() && !solver.isStiff());
    double longest =
        from < horizon ? horizon / (wary ? FEWEST_STEPS : 1) : from * (wary ? SHARE_OF_TIME : 10);
    if (!solver.step(limit, longest)) {
      throw RunningModel.failure(from, diagnosis(from));
    }
  }

  private double watchedJump(double from) {
    int points = solver.isStiff() ? POINTS_PER_STIFF_STEP : POINTS_PER_STEP;
    double jump = switches.firstJump(from, solver.time(), points, states);
    if (Double.isInfinite(jump)) {
      // The last point looked at was the end of the step.
      chatter.passed(state);
    }
    return jump;
  }

  private boolean rests(double time) {
    boolean rests = steadyState.isDue(time) && steadyState.isReached(time, stateAt(time));
    if (!rests && time >= SteadyState.LATEST) {
      String moving = steadyState.moving() < 0 ? "the state" : names.get(steadyState.moving());
      throw RunningModel.failure(time, "there is no steady state: " + moving + " still changes");
    }
    return rests;
  }

  private void resume(double time) {
    running.refresh(time);
    running.run(equations.constants(), time);
    Arrays.fill(state, 0);
    System.arraycopy(running.slots, 0, state, 0, names.size());
    switches.remember(time, state);
    tolerances.scale(time, state);
    chatter.resumed(state);
    if (started) {
      solver.restart(time, state);
    } else {
      solver.start(time, state);
      started = true;
    }
  }

  private void derivatives(double time, double[] at, double[] into) {
    running.run(block, time, at, into);
    for (double derivative : into) {
      if (Double.isNaN(derivative)) {
        retryFromZero(time, at, into);
        return;
      }
    }
  }

  /** A species that has run out can dip just below 0, where powers and roots have no value. */
  private void retryFromZero(double time, double[] at, double[] into) {
    for (int i = 0; i < at.length; i++) {
      scratch[i] = at[i] < 0 && at[i] > -TOLERANCES_BELOW_ZERO * allowed[i] ? 0 : at[i];
    }
    running.run(block, time, scratch, into);
  }

  private double[] stateAt(double time) {
    solver.stateAt(time, state);
    return state;
  }

  private double[] watchedAt(double time) {
    return chatter.steadied(stateAt(time));
  }

  private record CompiledJacobian(RunningModel running) implements Jacobian {
    @Override
    public int[][] pattern() {
      return running.program.continuous().source().pattern();
    }

    @Override
    public void evaluate(double time, double[] state, double[] entries) {
      running.run(running.program.continuous().jacobian(), time, state, entries);
    }
  }

  private String diagnosis(double time) {
    double[] rates = new double[state.length];
    derivatives(time, stateAt(time), rates);
    int worst = 0;
    for (int i = 1; i < names.size(); i++) {
      worst = Double.compare(Math.abs(rates[i]), Math.abs(rates[worst])) > 0 ? i : worst;
    }
    if (names.isEmpty() || names.get(worst).equals(SlotLayout.HAZARD)) {
      return "a trigger or a rate blows up; check the formulas";
    }
    return String.format(
        Locale.ROOT,
        "the solution blows up or is undefined: %s is %.6g and changes at the rate %.6g",
        names.get(worst),
        state[worst],
        rates[worst]);
  }
}
