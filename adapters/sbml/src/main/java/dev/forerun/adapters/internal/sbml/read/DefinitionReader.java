package dev.forerun.adapters.internal.sbml.read;

import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.read.Definition.Quantity;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.Constraint;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.InitialAssignment;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Parameter;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Rule;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Trigger;

/** Turns JSBML's objects into a {@link Definition}, and checks that they refer to each other. */
final class DefinitionReader {
  private final CheckedDocument document;
  private final Model model;
  private final FunctionExpander functions = new FunctionExpander();
  private final Set<String> names = new LinkedHashSet<>();
  private final Map<String, Species> species = new HashMap<>();
  private final Set<String> compartments = new LinkedHashSet<>();
  private final Definition result =
      new Definition(
          new LinkedHashMap<>(),
          new LinkedHashMap<>(),
          new LinkedHashMap<>(),
          new LinkedHashMap<>(),
          new LinkedHashMap<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new HashMap<>(),
          new ArrayList<>());

  DefinitionReader(CheckedDocument document) {
    this.document = document;
    model = document.model();
  }

  Definition read() {
    model.getListOfFunctionDefinitions().forEach(this::readFunction);
    model.getListOfCompartments().forEach(this::declareCompartment);
    model.getListOfSpecies().forEach(this::declareSpecies);
    for (Parameter parameter : model.getListOfParameters()) {
      declare(parameter.getId(), parameter.isSetValue() ? parameter.getValue() : null, null);
    }
    model.getListOfReactions().forEach(this::declareReaction);
    model.getListOfRules().forEach(this::readRule);
    for (InitialAssignment assignment : model.getListOfInitialAssignments()) {
      assign(result.initialAssignments(), assignment.getVariable(), assignment);
    }
    model.getListOfReactions().forEach(this::readReaction);
    for (int i = 0; i < model.getEventCount(); i++) {
      readEvent(model.getEvent(i), i + 1);
    }
    model.getListOfConstraints().forEach(this::readConstraint);
    compartments.forEach(id -> assumeOneIfUnset(id, "size"));
    result.displayNames().putAll(document.displayNames());
    return result;
  }

  private void readFunction(FunctionDefinition function) {
    Element math = document.math(function);
    if (math != null) {
      functions.define(function.getId(), MathMl.lambda(math));
    }
  }

  private void declare(String id, @Nullable Double value, Definition.@Nullable Species details) {
    result.quantities().put(id, new Quantity(id, value, details));
    names.add(id);
  }

  private void declareCompartment(Compartment compartment) {
    compartments.add(compartment.getId());
    Double size = compartment.isSetSize() ? compartment.getSize() : null;
    // A point has no size, so its species have the same amount and concentration.
    boolean point = compartment.isSetSpatialDimensions() && compartment.getSpatialDimensions() == 0;
    declare(compartment.getId(), size == null && point ? Double.valueOf(1) : size, null);
  }

  private void declareSpecies(Species one) {
    require("compartment", one.getCompartment(), compartments);
    species.put(one.getId(), one);
    boolean asAmount = one.isSetInitialAmount();
    Double concentration = one.isSetInitialConcentration() ? one.getInitialConcentration() : null;
    declare(
        one.getId(),
        asAmount ? Double.valueOf(one.getInitialAmount()) : concentration,
        new Definition.Species(one.getCompartment(), one.hasOnlySubstanceUnits(), asAmount));
  }

  private void declareReaction(Reaction reaction) {
    names.add(reaction.getId());
    for (SpeciesReference reference : references(reaction)) {
      if (reference.isSetId()) {
        boolean known = reference.isSetStoichiometry() || model.getLevel() == 2;
        declare(reference.getId(), known ? reference.getStoichiometry() : null, null);
      }
    }
    if (reaction.isSetKineticLaw()) {
      for (LocalParameter local : reaction.getKineticLaw().getListOfLocalParameters()) {
        String id = reaction.getId() + "." + local.getId();
        declare(id, local.isSetValue() ? local.getValue() : null, null);
      }
    }
  }

  private void readRule(Rule rule) {
    if (rule instanceof ExplicitRule explicit) {
      if (rule.isSetMath() && result.rateRules().containsKey(explicit.getVariable())) {
        throw conflict(rule, explicit.getVariable());
      }
      assign(
          rule.isRate() ? result.rateRules() : result.assignmentRules(),
          explicit.getVariable(),
          rule);
    }
  }

  private void assign(Map<String, Expr> into, String id, MathContainer holder) {
    Expr value = formula(holder, "");
    if (value != null) {
      require("variable", id, result.quantities().keySet());
      if (result.assignmentRules().containsKey(id) || into.put(id, value) != null) {
        throw conflict(holder, id);
      }
    }
  }

  private InputException conflict(MathContainer holder, String id) {
    return Objects.requireNonNull(document.math(holder))
        .error(id + " is already set by another rule or assignment; keep one of them");
  }

  private void readReaction(Reaction reaction) {
    String id = reaction.getId();
    Expr rate = formula(reaction.getKineticLaw(), id);
    if (rate == null) {
      result.warnings().add("the reaction " + id + " has no kinetic law, so it never happens");
    }
    Map<String, Expr> net = new LinkedHashMap<>();
    for (SpeciesReference reactant : reaction.getListOfReactants()) {
      net.merge(reactant.getSpecies(), Expr.of(Op.NEGATE, stoichiometry(reactant, id)), Expr::plus);
    }
    for (SpeciesReference product : reaction.getListOfProducts()) {
      net.merge(product.getSpecies(), stoichiometry(product, id), Expr::plus);
    }
    net.entrySet().removeIf(e -> !reacts(e.getKey(), id) || e.getValue().is(0) || rate == null);
    net.replaceAll((moved, change) -> change.times(conversionFactor(moved)));
    boolean reversible =
        reaction.isSetReversible() ? reaction.isReversible() : model.getLevel() == 2;
    result
        .reactions()
        .put(id, new Definition.Reaction(id, reversible, rate == null ? Expr.ZERO : rate, net));
  }

  private boolean reacts(String id, String reaction) {
    require("species", id, species.keySet());
    Species one = Objects.requireNonNull(species.get(id));
    if (!one.isBoundaryCondition() && result.hasRule(id)) {
      throw new InputException(
          "%s is changed by both a rule and the reaction %s; set its boundaryCondition to true"
              .formatted(id, reaction));
    }
    return !one.isBoundaryCondition() && !one.isConstant();
  }

  @SuppressWarnings("deprecation") // Level 2's stoichiometryMath, which Level 3 dropped.
  private Expr stoichiometry(SpeciesReference reference, String reaction) {
    Expr computed = formula(reference.getStoichiometryMath(), "");
    if (computed != null) {
      if (reference.isSetId()) {
        result.assignmentRules().put(reference.getId(), computed);
      }
      return computed;
    }
    if (reference.isSetId()) {
      assumeOneIfUnset(reference.getId(), "stoichiometry");
      return Expr.name(reference.getId());
    }
    if (!reference.isSetStoichiometry() && model.getLevel() == 3) {
      result
          .warnings()
          .add(
              reference.getSpecies()
                  + " in "
                  + reaction
                  + " has no stoichiometry, so 1 is assumed");
    }
    return reference.isSetStoichiometry() ? Expr.constant(reference.getStoichiometry()) : Expr.ONE;
  }

  private Expr conversionFactor(String id) {
    Species one = Objects.requireNonNull(species.get(id));
    if (!one.isSetConversionFactor() && !model.isSetConversionFactor()) {
      return Expr.ONE;
    }
    return resolve(
        one.isSetConversionFactor() ? one.getConversionFactor() : model.getConversionFactor(), "");
  }

  private void readEvent(Event event, int number) {
    Trigger trigger = event.getTrigger();
    Expr condition = formula(trigger, "");
    Map<String, Expr> assignments = new LinkedHashMap<>();
    for (EventAssignment assignment : event.getListOfEventAssignments()) {
      assign(assignments, assignment.getVariable(), assignment);
    }
    String label = event.isSetId() ? event.getId() : "number " + number;
    if (condition == null) {
      result.warnings().add("the event " + label + " has no trigger, so it never happens");
      return;
    }
    Definition.Trigger when =
        new Definition.Trigger(
            condition.truth(),
            !trigger.isSetInitialValue() || trigger.getInitialValue(),
            !trigger.isSetPersistent() || trigger.getPersistent());
    Expr delay = Objects.requireNonNullElse(formula(event.getDelay(), ""), Expr.ZERO);
    Expr priority = formula(event.getPriority(), "");
    boolean early = !event.isSetUseValuesFromTriggerTime() || event.getUseValuesFromTriggerTime();
    result.events().add(new Definition.Event(label, when, delay, priority, early, assignments));
  }

  private void readConstraint(Constraint constraint) {
    Element math = document.math(constraint);
    if (math != null) {
      result.constraints().add(new Definition.Constraint(math.line(), expand(math, "").truth()));
    }
  }

  private void assumeOneIfUnset(String id, String what) {
    boolean computed =
        result.initialAssignments().containsKey(id) || result.assignmentRules().containsKey(id);
    if (result.quantity(id).value() == null && !computed) {
      declare(id, 1.0, null);
      result.warnings().add(id + " has no " + what + ", so 1 is assumed");
    }
  }

  private @Nullable Expr formula(@Nullable MathContainer holder, String reaction) {
    Element math = document.math(holder);
    return math == null ? null : expand(math, reaction);
  }

  private Expr expand(Element math, String reaction) {
    Expr written = MathMl.formula(math);
    try {
      return functions.expand(written, name -> resolve(name, reaction));
    } catch (InputException e) {
      throw math.error(String.valueOf(e.getMessage()));
    }
  }

  /** A reaction's local parameters hide anything else of the same name. */
  private Expr resolve(String name, String reaction) {
    String local = reaction + "." + name;
    String id = names.contains(local) ? local : name;
    require("quantity", id, names);
    return Expr.name(id);
  }

  private static void require(String what, String id, Collection<String> known) {
    if (!known.contains(id)) {
      throw Definition.unknown(what, id, known);
    }
  }

  private static List<SpeciesReference> references(Reaction reaction) {
    return Stream.concat(
            reaction.getListOfReactants().stream(), reaction.getListOfProducts().stream())
        .toList();
  }
}
