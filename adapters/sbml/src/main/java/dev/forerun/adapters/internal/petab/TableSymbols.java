package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.core.model.InputException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the tables of one model may name: its quantities, the parameter table's parameters, and the
 * columns of the condition table. It notes which of them are used.
 */
final class TableSymbols {
  private final SbmlModel model;
  private final Map<String, PetabParameter> parameters;
  private final Set<String> inModel;
  private final Set<String> targets = new LinkedHashSet<>();
  private final Set<String> used = new LinkedHashSet<>();

  TableSymbols(
      SbmlModel model,
      Map<String, PetabParameter> parameters,
      Collection<ConditionRow> conditions) {
    this.model = model;
    this.parameters = parameters;
    inModel = new LinkedHashSet<>(model.ids());
    conditions.forEach(condition -> targets.addAll(ConditionRow.targets(condition.row())));
  }

  boolean knows(String name) {
    return inModel.contains(name) || parameters.containsKey(name) || targets.contains(name);
  }

  /** Returns the name, which must be known and have a value. */
  String use(String name) {
    if (!knows(name)) {
      List<String> known =
          Stream.of(inModel, parameters.keySet(), targets).flatMap(Set::stream).toList();
      throw new InputException(
          name.equals("t")
              ? "there is no quantity 't'; write time for the time"
              : PetabRow.unknown("quantity of the model or parameter", name, known));
    }
    if (!parameters.containsKey(name) && !targets.contains(name) && !hasValue(name)) {
      throw new InputException(name + " has no value in the model; give it one");
    }
    used.add(name);
    return name;
  }

  /** Whether the model itself says what this is at the start. */
  boolean hasValue(String name) {
    Definition definition = model.definition();
    Definition.Quantity quantity = definition.quantities().get(name);
    return (quantity != null && quantity.value() != null)
        || definition.initialAssignments().containsKey(name)
        || definition.assignmentRules().containsKey(name)
        || definition.reactions().containsKey(name);
  }

  /** Whether this is in the model, or a formula, override or condition has named it. */
  boolean matters(String name) {
    return inModel.contains(name) || used.contains(name);
  }

  /** Checks what the condition and parameter tables set, once every use is known. */
  void checkSettings(Collection<ConditionRow> conditions) {
    for (ConditionRow condition : conditions) {
      condition.values().entrySet().stream()
          .filter(cell -> cell.getValue().isId())
          .forEach(cell -> condition.row().check(cell.getKey(), () -> use(cell.getValue().id())));
    }
    for (ConditionRow condition : conditions) {
      for (String target : ConditionRow.targets(condition.row())) {
        condition.row().check(target, () -> checkTarget(target));
      }
    }
    for (PetabParameter parameter : parameters.values()) {
      if (inModel.contains(parameter.id())) {
        parameter.row().check(PetabParameter.ID, () -> model.settable(parameter.id()));
      }
    }
  }

  private String checkTarget(String target) {
    if (parameters.containsKey(target)) {
      throw new InputException(target + " is also in the parameter table; keep one of the two");
    }
    if (!matters(target)) {
      throw new InputException(
          PetabRow.unknown("parameter, species or compartment", target, inModel));
    }
    return inModel.contains(target) ? model.settable(target) : target;
  }
}
