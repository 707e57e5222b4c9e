package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.compile.Program;
import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.core.model.RandomStream;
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
  private static final double BRIEF_SHARE_OF_TIME = 1e-9;
  private static final int MOST_BRIEF_STRETCHES = 10_000;
  private static final double TOLERANCES_BELOW_ZERO = 1000;

  private final RunningModel running;
  private final Settings settings;
  private final Switches switches;
  private final AbsoluteTolerances tolerances;
  private final OdeSolver solver;
  private final List<String> names;
  private final int block;
  private final double[] state;
  private final double[] scratch;
  private final double[] allowed;
  private final DoubleFunction<double[]> states = this::stateAt;
  private double horizon;
  private boolean started;
  private int briefStretches;

  OdePropagator(RunningModel running, Settings settings) {
    this.running = running;
    this.settings = settings;
    switches = new Switches(running);
    Program.Continuous equations = running.program.continuous();
    names = equations.states();
    block = equations.derivatives().block();
    state = new double[equations.derivatives().size()];
    scratch = new double[state.length];
    tolerances = new AbsoluteTolerances(running, settings.absoluteTolerance());
    allowed = tolerances.allowed;
    solver = new OdeSolver(this::derivatives, new Tolerance(settings.relativeTolerance(), allowed));
  }

  @Override
  public void start(double horizon, RandomStream random, FiringListener listener) {
    this.horizon = horizon;
    started = false;
    briefStretches = 0;
    tolerances.start(horizon);
  }

  @Override
  public double advance(double time, double limit, OutputReporter reporter) {
    resume(time);
    boolean wary = switches.exist() || running.program.continuous().forced();
    double longest = wary ? horizon / FEWEST_STEPS : horizon;
    while (true) {
      double from = solver.time();
      running.countSteps(1, from);
      if (!solver.step(limit, longest)) {
        throw RunningModel.failure(from, diagnosis(from));
      }
      double jump =
          switches.exist()
              ? switches.firstJump(from, solver.time(), POINTS_PER_STEP, states)
              : Double.POSITIVE_INFINITY;
      double reached = Math.min(jump, solver.time());
      while (reporter.next() < reached) {
        reporter.report(stateAt(reporter.next()));
      }
      if (reached == jump || reached == limit) {
        System.arraycopy(stateAt(reached), 0, running.slots, 0, names.size());
        refuseChatter(time, jump);
        return reached;
      }
    }
  }

  /** Firings can come as closely as this and yet end. */
  private void refuseChatter(double since, double jump) {
    boolean brief = !settings.stochastic() && jump - since < BRIEF_SHARE_OF_TIME * since;
    briefStretches = brief ? briefStretches + 1 : 0;
    if (briefStretches > MOST_BRIEF_STRETCHES) {
      throw RunningModel.failure(
          jump,
          "a condition in a rate or trigger switches back and forth without end; make it smooth,"
              + " or give it two thresholds");
    }
  }

  private void resume(double time) {
    running.refresh(time);
    Arrays.fill(state, 0);
    System.arraycopy(running.slots, 0, state, 0, names.size());
    switches.remember(time, state);
    tolerances.scale(time, state);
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
