package dev.forerun.adapters.internal.petab;

import dev.forerun.adapters.internal.petab.PetabRow.Entry;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.adapters.internal.sbml.read.Definition.Quantity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An SBML model whose start is set by inputs alone, so that it is compiled once for all conditions.
 * Each quantity that a condition may set gets an initial assignment that chooses between the
 * model's own value, a given number and the other quantities that conditions name for it.
 */
final class ConditionedModel {
  /** The names of inputs and helpers, which no id can equal. */
  private static final String ESTIMATE = "#estimate of ";

  private static final String GIVEN = "#given ";
  private static final String CHOICE = "#choice for ";
  private static final String CARRY = "#carry ";
  private static final String FRESH = "#start of ";

  private final Definition original;
  private final Map<String, PetabParameter> parameters;
  private final TableSymbols names;
  private final Map<String, Quantity> quantities;
  private final Map<String, Expr> initial;
  private final Map<String, Integer> inputs = new LinkedHashMap<>();
  private final List<String> estimated = new ArrayList<>();
  private final Set<String> carried = new LinkedHashSet<>();

  /** For each quantity that is set, the quantities that conditions set it to. */
  private final Map<String, List<String>> references = new LinkedHashMap<>();

  /**
   * The inputs of one simulation. The estimates come first among them, and are not filled in.
   *
   * @param copies pairs of an input and the estimate that it takes
   * @param carriedTo for each carried quantity the input that takes its steady value, or -1
   */
  record Start(double[] inputs, int[] copies, int[] carriedTo) {}

  ConditionedModel(
      Definition original,
      Map<String, PetabParameter> parameters,
      Collection<ConditionRow> conditions,
      TableSymbols names,
      boolean equilibrates) {
    this.original = original;
    this.parameters = parameters;
    this.names = names;
    quantities = new LinkedHashMap<>(original.quantities());
    initial = new LinkedHashMap<>(original.initialAssignments());
    parameters.values().stream().filter(one -> names.matters(one.id())).forEach(this::set);
    for (ConditionRow condition : conditions) {
      ConditionRow.targets(condition.row())
          .forEach(id -> references.putIfAbsent(id, new ArrayList<>()));
      condition.values().forEach(this::noteReference);
    }
    if (equilibrates) {
      original.quantities().keySet().stream().filter(this::isState).forEach(carried::add);
      carried.forEach(id -> references.putIfAbsent(id, new ArrayList<>()));
    }
    references.forEach(this::makeSettable);
    // What is computed from initial values goes by those of the condition, not of a steady state.
    initial.replaceAll((id, formula) -> withFreshStates(formula));
    carried.forEach(this::makeCarried);
  }

  Definition definition() {
    return new Definition(
        quantities,
        initial,
        original.assignmentRules(),
        original.rateRules(),
        original.reactions(),
        original.events(),
        original.constraints(),
        original.displayNames(),
        original.warnings());
  }

  List<String> inputs() {
    return List.copyOf(inputs.keySet());
  }

  /** The parameters whose estimates are the first inputs. */
  List<String> estimated() {
    return estimated;
  }

  /** What a steady state hands on: species, and all that rate rules or events change. */
  List<String> carried() {
    return List.copyOf(carried);
  }

  Start start(ConditionRow condition, boolean afterSteadyState) {
    double[] values = new double[inputs.size()];
    IntStream.Builder copies = IntStream.builder();
    Map<String, Integer> carriedTo = new HashMap<>();
    references.forEach(
        (id, others) -> {
          Entry entry = condition.values().get(id);
          int given = position(GIVEN + id);
          if (entry == null && afterSteadyState && carried.contains(id)) {
            values[position(CARRY + id)] = 1;
            carriedTo.put(id, given);
          } else if (entry == null && !names.hasValue(id) && !parameters.containsKey(id)) {
            throw condition.row().error(id, "the model has no value for " + id + "; give one here");
          } else if (entry != null) {
            values[position(CHOICE + id)] = 2 + others.indexOf(entry.id());
            PetabParameter parameter = parameters.get(entry.id());
            values[given] = parameter == null ? entry.number() : parameter.nominal();
            if (parameter != null && parameter.prior() != null) {
              copies.add(given).add(position(ESTIMATE + entry.id()));
            }
          }
        });
    int[] to = carried.stream().mapToInt(id -> carriedTo.getOrDefault(id, -1)).toArray();
    return new Start(values, copies.build().toArray(), to);
  }

  private void set(PetabParameter parameter) {
    String id = parameter.id();
    if (parameter.prior() == null && original.species(id) == null) {
      quantities.put(id, new Quantity(id, parameter.nominal(), null));
      initial.remove(id);
    } else if (parameter.prior() == null) {
      initial.put(id, Expr.constant(parameter.nominal()));
    } else {
      estimated.add(id);
      define(id, input(ESTIMATE + id));
    }
  }

  private void noteReference(String target, Entry entry) {
    List<String> others = references.getOrDefault(target, new ArrayList<>());
    if (entry.isId() && !parameters.containsKey(entry.id()) && !others.contains(entry.id())) {
      others.add(entry.id());
    }
  }

  private boolean isState(String id) {
    boolean changes =
        original.species(id) != null
            || original.rateRules().containsKey(id)
            || original.events().stream().anyMatch(event -> event.assignments().containsKey(id));
    boolean starts = names.hasValue(id) || references.containsKey(id) || parameters.containsKey(id);
    return changes && starts && !original.assignmentRules().containsKey(id);
  }

  /** The choice is 0 for the model's own value, 1 for the given one, and then each reference. */
  private void makeSettable(String id, List<String> others) {
    List<Expr> options = new ArrayList<>(List.of(ownValue(id), input(GIVEN + id)));
    others.forEach(other -> options.add(Expr.name(other)));
    define(id, choose(input(CHOICE + id), options, 0, options.size()));
  }

  private static Expr choose(Expr choice, List<Expr> options, int from, int to) {
    int middle = (from + to) / 2;
    return middle == from
        ? options.get(from)
        : Expr.of(
            Op.IF,
            Expr.of(Op.LT, choice, Expr.constant(middle)),
            choose(choice, options, from, middle),
            choose(choice, options, middle, to));
  }

  /** In the unit that the id stands for in formulas, which a species need not be declared in. */
  private Expr ownValue(String id) {
    Quantity quantity = quantities.get(id);
    Double value = quantity == null ? null : quantity.value();
    if (initial.containsKey(id) || value == null) {
      return initial.getOrDefault(id, Expr.NAN);
    }
    Definition.Species species = original.species(id);
    if (species == null || species.meansAmount() == species.declaredAsAmount()) {
      return Expr.constant(value);
    }
    Op conversion = species.meansAmount() ? Op.MULTIPLY : Op.DIVIDE;
    return Expr.of(conversion, Expr.constant(value), Expr.name(species.compartment()));
  }

  private Expr withFreshStates(Expr formula) {
    if (formula.op() == Op.NAME && carried.contains(formula.id())) {
      return Expr.name(FRESH + formula.id());
    }
    return formula.op() == Op.RATE_OF ? formula : formula.mapArgs(this::withFreshStates);
  }

  private void makeCarried(String id) {
    define(FRESH + id, initial.getOrDefault(id, Expr.NAN));
    define(
        id,
        Expr.of(Op.IF, input(CARRY + id).truth(), Expr.name(GIVEN + id), Expr.name(FRESH + id)));
  }

  private void define(String id, Expr formula) {
    quantities.putIfAbsent(id, new Quantity(id, null, null));
    initial.put(id, formula);
  }

  private Expr input(String id) {
    quantities.put(id, new Quantity(id, null, null));
    inputs.put(id, inputs.size());
    return Expr.name(id);
  }

  private int position(String input) {
    return Objects.requireNonNull(inputs.get(input));
  }
}
