package dev.forerun.adapters.internal.sbml.equations;

import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Where each quantity is kept. The slots begin with those that a solver integrates, followed by the
 * reaction rates. A species is kept as an amount, unless a rule governs its concentration.
 */
public final class SlotLayout {
  /** What remains of the exponential wait for the next firing, as a negative number. */
  public static final String HAZARD = "#hazard";

  /** How far below 0 the solver's error alone can take a stochastic rate. */
  public static final String RATE_ERROR = "#rateError";

  private final Definition definition;
  private final Settings settings;
  private final List<String> inputs;
  private final Set<String> inputSet;
  private final Map<String, List<Expr>> flows = new LinkedHashMap<>();
  private final Set<String> assignedByEvents = new HashSet<>();
  private final List<String> states = new ArrayList<>();
  private final Map<String, Integer> slots = new HashMap<>();
  private final List<String> keys = new ArrayList<>();

  public SlotLayout(Definition definition, Settings settings, List<String> inputs) {
    this.definition = definition;
    this.settings = settings;
    this.inputs = inputs;
    inputSet = Set.copyOf(inputs);
    for (Definition.Reaction reaction : definition.reactions().values()) {
      Expr rate = Expr.name(reaction.id());
      reaction
          .changes()
          .forEach(
              (id, change) ->
                  flows.computeIfAbsent(id, key -> new ArrayList<>()).add(change.times(rate)));
    }
    definition.events().forEach(event -> assignedByEvents.addAll(event.assignments().keySet()));
    states.addAll(definition.rateRules().keySet());
    states.addAll(settings.stochastic() ? List.of(HAZARD) : flows.keySet());
    states.forEach(this::slot);
    definition.reactions().keySet().forEach(this::slot);
  }

  public Definition definition() {
    return definition;
  }

  public Settings settings() {
    return settings;
  }

  public List<String> states() {
    return states;
  }

  public int firstRate() {
    return states.size();
  }

  public int size() {
    return keys.size();
  }

  /** The slot of an id, or of a helper value under a key that no id can equal. */
  public int slot(String key) {
    Integer known = slots.putIfAbsent(key, keys.size());
    if (known != null) {
      return known;
    }
    keys.add(key);
    return keys.size() - 1;
  }

  public Expr read(String key) {
    return Expr.slot(slot(key));
  }

  public String key(int slot) {
    return keys.get(slot);
  }

  public int inputSlot(String id) {
    return slot("=" + id);
  }

  public int[] inputSlots() {
    return inputs.stream().mapToInt(this::inputSlot).toArray();
  }

  public boolean isInput(String id) {
    return inputSet.contains(id);
  }

  public boolean reacts(String id) {
    return flows.containsKey(id);
  }

  /** Whether this is a whole number of molecules. */
  public boolean isCounted(String id) {
    return settings.stochastic() && reacts(id);
  }

  /** Whether a species is kept as an amount although formulas mean its concentration. */
  public boolean needsConversion(String id) {
    Definition.Species species = definition.species(id);
    return species != null && !species.meansAmount() && !definition.hasRule(id);
  }

  /** The rate of change of what is kept for a quantity, in terms of names. */
  public Expr rateOfStored(String id) {
    Expr rule = definition.rateRules().get(id);
    return rule != null ? rule : Expr.fold(Op.ADD, flows.getOrDefault(id, List.of()), Expr.ZERO);
  }

  /** What is kept for a quantity or reaction. A value that nothing can change is compiled in. */
  public Expr stored(String id) {
    if (definition.reactions().containsKey(id)) {
      return read(id);
    }
    Definition.Quantity quantity = definition.quantity(id);
    Double value = quantity.value();
    Definition.Species species = quantity.species();
    boolean fixed = !isComputed(id) && !definition.hasRule(id) && !reacts(id);
    return fixed && value != null && (species == null || species.declaredAsAmount())
        ? Expr.constant(value)
        : read(id);
  }

  public void requireValue(String id) {
    missingValue(id)
        .ifPresent(
            missing -> {
              throw new InputException(missing + "; give it one");
            });
  }

  /** Says so where nothing ever gives this quantity a value. */
  public Optional<String> missingValue(String id) {
    Definition.Quantity quantity = definition.quantities().get(id);
    if (quantity == null || quantity.value() != null || isComputed(id)) {
      return Optional.empty();
    }
    String what = quantity.species() == null ? "value" : "initialAmount or initialConcentration";
    return Optional.of(id + " has no " + what);
  }

  public boolean waitsForAnEvent(String id) {
    return assignedByEvents.contains(id)
        && definition.quantity(id).value() == null
        && !isComputedAtTheStart(id);
  }

  private boolean isComputed(String id) {
    return assignedByEvents.contains(id) || isComputedAtTheStart(id);
  }

  private boolean isComputedAtTheStart(String id) {
    return isInput(id)
        || definition.initialAssignments().containsKey(id)
        || definition.assignmentRules().containsKey(id);
  }
}
