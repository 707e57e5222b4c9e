package dev.forerun.adapters.internal.sbml.equations;

import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the switches of a model: the comparisons and roundings whose value can jump as time passes.
 * A simulation stops where one jumps, so that neither a trigger nor a short pulse is stepped over.
 */
public final class Discontinuities {
  /** How a value depends on the time and the integrated slots, while no switch jumps. */
  public enum Shape {
    FIXED,
    STEPPED,
    LINEAR,
    CURVED;

    public boolean moves() {
      return compareTo(LINEAR) >= 0;
    }

    Shape or(Shape other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  private final int stateSlots;
  private final Map<Integer, Shape> shapes = new HashMap<>();
  private final Set<Expr> switches = new LinkedHashSet<>();
  private final Set<Expr> probes = new LinkedHashSet<>();
  private final Set<Integer> slotsThatReadState = new HashSet<>();
  private int readsOfState;
  private boolean forced;
  private boolean switchesReadState;
  private boolean fleetingEquality;

  /** Examines these formulas and the slots that they need. */
  public Discontinuities(int stateSlots, Dependencies dependencies, List<Expr> formulas) {
    this.stateSlots = stateSlots;
    for (Statement statement : dependencies.neededBy(formulas)) {
      int before = readsOfState;
      shapes.put(statement.index(), examine(statement.value()));
      if (readsOfState > before) {
        slotsThatReadState.add(statement.index());
      }
    }
    formulas.forEach(this::examine);
  }

  public List<Expr> switches() {
    return List.copyOf(switches);
  }

  /**
   * The curved arguments of switches, such as sin(time) in sin(time) > 0.9, and the arguments of
   * smooth pulses in time. They are integrated beside the state, only so that the solver's steps
   * are short enough to follow them.
   */
  public List<Expr> probes() {
    return List.copyOf(probes);
  }

  /** Whether a formula is curved in the time alone, as a pulse is. The state gives no warning. */
  public boolean forced() {
    return forced;
  }

  /** Whether every switch is linear in the time alone, so that its jumps are known in advance. */
  public boolean scheduled() {
    return !switchesReadState && probes.isEmpty();
  }

  /** Whether an equality may hold only between two neighbouring times, and so never be seen. */
  public boolean hasFleetingEquality() {
    return fleetingEquality;
  }

  public Shape shapeOf(int slot) {
    return slot < stateSlots ? Shape.LINEAR : shapes.getOrDefault(slot, Shape.FIXED);
  }

  private Shape examine(Expr expr) {
    Shape all = Shape.FIXED;
    Shape last = Shape.FIXED;
    int moving = 0;
    int readsBefore = readsOfState;
    for (Expr arg : expr.args()) {
      last = examine(arg);
      all = all.or(last);
      moving += last.moves() ? 1 : 0;
    }
    if (expr.op() == Op.SLOT) {
      int slot = expr.index();
      readsOfState += slot < stateSlots || slotsThatReadState.contains(slot) ? 1 : 0;
    } else if (expr.op() == Op.EQ && all.moves()) {
      fleetingEquality |= moving > 1 || !expr.args().contains(Expr.TIME);
    }
    int switchesBefore = switches.size();
    Shape shape = shapeOf(expr, all, last, moving);
    switchesReadState |= switches.size() > switchesBefore && readsOfState > readsBefore;
    if (shape == Shape.CURVED && readsOfState == readsBefore) {
      watchForcing(expr, all);
    }
    return shape;
  }

  /** A pulse made of these is exactly flat away from its peak, so error control cannot find it. */
  private void watchForcing(Expr expr, Shape arguments) {
    forced = true;
    switch (expr.op()) {
      case EXP, TANH, COSH -> probes.add(Expr.of(Op.SQUASH, expr.arg(0)));
      case MIN, MAX ->
          watch(
              Expr.of(Op.LT, expr.arg(0), expr.arg(1)), expr.arg(0).minus(expr.arg(1)), arguments);
      case ABS -> {
        // No switch, since x / |x| is a way to write a step, and has no value at the corner.
        if (expr.arg(0).op() != Op.ABS) {
          probes.add(Expr.of(Op.SQUASH, expr));
        }
      }
      default -> {}
    }
  }

  /** From the shape of all the arguments, that of the last, and how many of them move. */
  private Shape shapeOf(Expr expr, Shape all, Shape last, int moving) {
    return switch (expr.op()) {
      case TIME -> Shape.LINEAR;
      case SLOT -> shapeOf(expr.index());
      case ADD, SUBTRACT, NEGATE, IF -> all;
      case MULTIPLY -> moving == 2 ? Shape.CURVED : all;
      case DIVIDE -> last.moves() ? Shape.CURVED : all;
      case LT, LEQ -> watch(expr, expr.arg(0).minus(expr.arg(1)), all);
      case EQ, NEQ ->
          watch(Expr.of(Op.COMPARE, expr.arg(0), expr.arg(1)), expr.arg(0).minus(expr.arg(1)), all);
      case FLOOR, CEIL -> watch(expr, expr.arg(0), all);
      case QUOTIENT ->
          watch(expr, expr.arg(0).over(expr.arg(1)), last.moves() ? Shape.CURVED : all);
      case REM -> watchRemainder(expr, last.moves() ? Shape.CURVED : all);
      default -> all.moves() ? Shape.CURVED : all;
    };
  }

  private Shape watchRemainder(Expr remainder, Shape ratio) {
    Expr dividend = remainder.arg(0);
    Expr divisor = remainder.arg(1);
    // Counted from the remainder itself, since a rounded quotient can jump an ulp apart from it.
    watch(Expr.of(Op.RINT, dividend.minus(remainder).over(divisor)), dividend.over(divisor), ratio);
    return ratio;
  }

  private Shape watch(Expr value, Expr argument, Shape shape) {
    if (shape.moves()) {
      switches.add(value);
    }
    if (shape == Shape.CURVED) {
      probes.add(Expr.of(Op.SQUASH, argument));
    }
    return shape == Shape.FIXED ? shape : Shape.STEPPED;
  }
}
