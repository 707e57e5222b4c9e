package dev.forerun.adapters.internal.sbml.equations;

import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The statements that give every slot its value at time 0. */
public final class InitialValues {
  private final SlotLayout layout;
  private final Definition definition;
  private final Binder binder;
  private final Map<Integer, Expr> formulas = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  public InitialValues(SlotLayout layout) {
    this.layout = layout;
    definition = layout.definition();
    binder = new Binder(layout, true);
    for (Definition.Quantity quantity : definition.quantities().values()) {
      if (!definition.assignmentRules().containsKey(quantity.id())) {
        define(quantity);
      }
    }
    formulas.putAll(binder.derivedSlots());
  }

  public List<Statement> statements() {
    return new Dependencies(formulas, layout).all();
  }

  public List<String> warnings() {
    return warnings;
  }

  private void define(Definition.Quantity quantity) {
    String id = quantity.id();
    if (layout.reacts(id) || definition.hasRule(id)) {
      layout.requireValue(id);
    }
    if (layout.waitsForAnEvent(id)) {
      warnings.add(id + " has no value until an event sets it, and is NaN until then");
    }
    Definition.Species species = quantity.species();
    if (species == null) {
      store(id, given(quantity));
      return;
    }
    Expr given = given(quantity);
    Expr size = binder.sizeAround(id);
    boolean isAmount = isGivenAsAmount(id, species);
    Expr amount = isAmount ? given : given.times(size);
    Expr concentration = isAmount ? given.over(size) : given;
    if (layout.isCounted(id)) {
      amount = rounded(id, amount);
      concentration = layout.read(id).over(size);
    }
    store(id, species.meansAmount() || layout.needsConversion(id) ? amount : concentration);
    if (layout.needsConversion(id)) {
      formulas.put(layout.slot(Binder.initialConcentration(id)), concentration);
    }
  }

  private void store(String id, Expr value) {
    if (!layout.stored(id).isConstant()) {
      formulas.put(layout.slot(id), value);
    }
  }

  private Expr given(Definition.Quantity quantity) {
    if (layout.isInput(quantity.id())) {
      return Expr.slot(layout.inputSlot(quantity.id()));
    }
    Expr assignment = definition.initialAssignments().get(quantity.id());
    return assignment != null
        ? binder.bind(assignment)
        : Expr.constant(Objects.requireNonNullElse(quantity.value(), Double.NaN));
  }

  private boolean isGivenAsAmount(String id, Definition.Species species) {
    if (layout.isInput(id)) {
      return layout.settings().asAmount(id, species);
    }
    return definition.initialAssignments().containsKey(id)
        ? species.meansAmount()
        : species.declaredAsAmount();
  }

  private Expr rounded(String id, Expr amount) {
    double count = Math.rint(amount.value());
    if (amount.isConstant() && Math.abs(count - amount.value()) > 1e-9 * Math.abs(count)) {
      String start = "the initial amount of " + id + " is " + amount.value();
      if (count == 0) {
        throw new InputException(
            start + ", but ssa counts molecules; rescale the model to counts, or use ode");
      }
      warnings.add(start + ", which is rounded to a whole number of molecules");
    }
    return Expr.of(Op.RINT, amount);
  }
}
