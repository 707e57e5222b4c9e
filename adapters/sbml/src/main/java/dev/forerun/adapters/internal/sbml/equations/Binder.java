package dev.forerun.adapters.internal.sbml.equations;

import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.core.model.InputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Replaces the names in formulas by slots, and collects the formulas that define those slots. */
public final class Binder {
  private final SlotLayout layout;
  private final Definition definition;
  private final boolean initial;
  private final Set<String> differentiated = new HashSet<>();
  private final Deque<String> undefinedRates = new ArrayDeque<>();

  /**
   * At the initial time concentrations have slots of their own, since a compartment's size may then
   * depend on a concentration from which an amount has yet to be found.
   */
  public Binder(SlotLayout layout, boolean initial) {
    this.layout = layout;
    this.initial = initial;
    definition = layout.definition();
  }

  public static String initialConcentration(String species) {
    return "[" + species + "]";
  }

  public Expr bind(Expr expr) {
    return switch (expr.op()) {
      case NAME -> symbol(expr.id());
      case RATE_OF -> rateSlot(expr.arg(0));
      default -> expr.mapArgs(this::bind);
    };
  }

  public Expr symbol(String id) {
    layout.requireValue(id);
    if (!layout.needsConversion(id)) {
      return layout.stored(id);
    }
    return initial ? layout.read(initialConcentration(id)) : layout.stored(id).over(sizeAround(id));
  }

  /** The size of a species' compartment. */
  public Expr sizeAround(String species) {
    return symbol(compartmentOf(species));
  }

  /** A quantity in the unit that the settings ask for. */
  public Expr output(String id) {
    Expr stored = layout.stored(id);
    Definition.Species species = definition.species(id);
    if (species == null) {
      return stored;
    }
    boolean isAmount = species.meansAmount() || layout.needsConversion(id);
    if (isAmount == layout.settings().asAmount(id, species)) {
      return stored;
    }
    return isAmount ? stored.over(sizeAround(id)) : stored.times(sizeAround(id));
  }

  /** Rules, reaction rates and the rateOf of all that has been bound so far, by slot. */
  public Map<Integer, Expr> derivedSlots() {
    Map<Integer, Expr> formulas = new LinkedHashMap<>();
    definition.assignmentRules().forEach((id, rule) -> formulas.put(layout.slot(id), bind(rule)));
    definition.reactions().forEach((id, one) -> formulas.put(layout.slot(id), rate(one)));
    while (!undefinedRates.isEmpty()) {
      String id = undefinedRates.remove();
      formulas.put(layout.slot(rateKey(id)), bind(rateOf(id)));
    }
    return formulas;
  }

  /** What a rate rule takes towards a limit overshoots it a little, which is no negative rate. */
  private Expr rate(Definition.Reaction reaction) {
    Expr rate = bind(reaction.rate());
    boolean inexact =
        !initial && layout.settings().stochastic() && !definition.rateRules().isEmpty();
    return inexact ? Expr.of(Op.LIFT, rate, layout.read(SlotLayout.RATE_ERROR)) : rate;
  }

  private Expr rateSlot(Expr target) {
    if (target.isConstant()) {
      return Expr.ZERO;
    }
    if (target.op() != Op.NAME) {
      throw new InputException("rateOf is applied to a formula; apply it to a single id");
    }
    if (differentiated.add(target.id())) {
      undefinedRates.add(target.id());
    }
    return layout.read(rateKey(target.id()));
  }

  private Expr rateOf(String id) {
    if (definition.assignmentRules().containsKey(id) || definition.reactions().containsKey(id)) {
      throw new InputException(
          "rateOf needs the derivative of "
              + id
              + ", which a formula sets; use a rate rule for it");
    }
    Expr rate = layout.rateOfStored(id);
    if (!layout.needsConversion(id)) {
      return rate;
    }
    Expr growth = rateOf(compartmentOf(id));
    Expr dilution = growth.is(0) ? growth : Expr.name(id).times(growth);
    return rate.minus(dilution).over(Expr.name(compartmentOf(id)));
  }

  private String compartmentOf(String species) {
    return Objects.requireNonNull(definition.species(species)).compartment();
  }

  private static String rateKey(String id) {
    return "rateOf(" + id + ")";
  }
}
