package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Names;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A differential equation M dx/dt = f(x, inputs), where f is a sum of labelled terms, from which
 * lower fidelities follow by elimination and projection. What they make needless is not computed.
 * Immutable, and safe to share between simulations.
 */
public final class StateEquation {
  static final String OWNER = "the state equation";
  static final int MOST_FACTORS = 4;

  /** Variables are numbered: the states, then the inputs, then the derived ones. */
  record Term(String label, int state, double coefficient, int[] factors) {}

  record Derived(int variable, int[] arguments, ToDoubleFunction<double[]> function) {}

  record Mass(int row, int column, double value) {}

  /** All that was declared, which elimination and projection leave as it is. */
  record Structure(
      List<String> names, int states, int inputs, List<Derived> derived, List<Mass> masses) {}

  private final Structure structure;
  private final List<Term> terms;
  private final Set<Integer> frozen;
  private final Map<Integer, Double> fixed;
  private final RateProgram program;

  private StateEquation(
      Structure structure, List<Term> terms, Set<Integer> frozen, Map<Integer, Double> fixed) {
    this.structure = structure;
    this.terms = terms;
    this.frozen = frozen;
    this.fixed = fixed;
    program = new RateProgram(structure, terms, frozen, fixed);
  }

  /** The order of the names is the order in the arrays that an {@link Integrator} takes. */
  public static Builder over(List<String> states, List<String> inputs) {
    return new Builder(states, inputs);
  }

  /** Elimination: drops every term that has one of these labels. */
  public StateEquation without(String... labels) {
    List<String> known = terms.stream().map(Term::label).distinct().toList();
    List<String> dropped = List.of(labels);
    dropped.forEach(label -> Names.find(OWNER, "term", label, known));
    return keeping(term -> !dropped.contains(term.label));
  }

  /**
   * Elimination by size: drops the terms that, summed in size over the sample points, make up less
   * than this share of their row of f. A point holds the states and then the inputs.
   */
  public StateEquation withoutTermsBelow(double share, List<double[]> points) {
    if (!(share >= 0 && share < 1) || points.isEmpty()) {
      throw new InputException("elimination needs a share from 0 to below 1, and a sample point");
    }
    List<double[]> values = points.stream().map(program::allValuesAt).toList();
    ToDoubleFunction<Term> size =
        term -> values.stream().mapToDouble(each -> Math.abs(valueOf(term, each))).sum();
    double[] rows = new double[structure.states];
    terms.forEach(term -> rows[term.state] += size.applyAsDouble(term));
    return keeping(term -> !(size.applyAsDouble(term) < share * rows[term.state]));
  }

  private static double valueOf(Term term, double[] values) {
    double product = term.coefficient;
    for (int factor : term.factors) {
      product *= values[factor];
    }
    return product;
  }

  private StateEquation keeping(Predicate<Term> kept) {
    return new StateEquation(structure, terms.stream().filter(kept).toList(), frozen, fixed);
  }

  /** Projection: these states keep whatever value they have when the variant takes over. */
  public StateEquation freezing(String... states) {
    Set<Integer> more = new HashSet<>(frozen);
    for (String state : states) {
      more.add(Names.find(OWNER, "state", state, structure.names.subList(0, structure.states)));
    }
    return new StateEquation(structure, terms, more, fixed);
  }

  /** Projection: these states or inputs take this value, which is folded into the terms. */
  public StateEquation fixing(double value, String... variables) {
    if (!Double.isFinite(value)) {
      throw new InputException("cannot fix a variable at " + value + "; give a finite number");
    }
    List<String> known = structure.names.subList(0, structure.states + structure.inputs);
    Map<Integer, Double> more = new HashMap<>(fixed);
    for (String variable : variables) {
      more.put(Names.find(OWNER, "state or input", variable, known), value);
    }
    return new StateEquation(structure, terms, frozen, more);
  }

  /** How many terms an evaluation computes, once like terms are merged. */
  int computedTerms() {
    return program.terms();
  }

  /** A new integrator, for one model. */
  public Integrator integrator() {
    return new Integrator(program, structure);
  }

  /** Collects the derived variables, the terms and the mass matrix. */
  public static final class Builder {
    private final List<String> states;
    private final int inputs;
    private final List<String> names = new ArrayList<>();
    private final List<Derived> derived = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();
    private final List<Mass> masses = new ArrayList<>();

    private Builder(List<String> states, List<String> inputs) {
      this.states = List.copyOf(states);
      this.inputs = inputs.size();
      states.forEach(this::declare);
      inputs.forEach(this::declare);
    }

    /** A function of one earlier variable, such as its sine, for use as a factor. */
    public Builder derived(String name, DoubleUnaryOperator function, String argument) {
      int place = variables(argument)[0];
      derived.add(
          new Derived(
              declare(name), new int[] {place}, values -> function.applyAsDouble(values[place])));
      return this;
    }

    /** A function of several earlier variables, which it gets in the order named. */
    public Builder combined(String name, ToDoubleFunction<double[]> function, String... arguments) {
      int[] places = variables(arguments);
      ToDoubleFunction<double[]> ofAll =
          values -> {
            double[] picked = new double[places.length];
            Arrays.setAll(picked, i -> values[places[i]]);
            return function.applyAsDouble(picked);
          };
      derived.add(new Derived(declare(name), places, ofAll));
      return this;
    }

    /** Adds the coefficient times up to four variables to this state's row of f. */
    public Builder term(String state, String label, double coefficient, String... factors) {
      if (factors.length > MOST_FACTORS || !Double.isFinite(coefficient)) {
        throw new InputException(
            "the term '%s' needs a finite coefficient and at most 4 factors; combine others in a derived variable"
                .formatted(label));
      }
      terms.add(new Term(label, state(state), coefficient, variables(factors)));
      return this;
    }

    /** Sets an entry of M, which is otherwise the identity. */
    public Builder mass(String row, String column, double value) {
      masses.add(new Mass(state(row), state(column), value));
      return this;
    }

    public StateEquation build() {
      Structure structure =
          new Structure(
              List.copyOf(names), states.size(), inputs, List.copyOf(derived), List.copyOf(masses));
      return new StateEquation(structure, List.copyOf(terms), Set.of(), Map.of());
    }

    private int declare(String name) {
      if (names.contains(name)) {
        throw new InputException(OWNER + " has two variables named '" + name + "'; rename one");
      }
      names.add(name);
      return names.size() - 1;
    }

    private int state(String name) {
      return Names.find(OWNER, "state", name, states);
    }

    private int[] variables(String... wanted) {
      return Arrays.stream(wanted).mapToInt(v -> Names.find(OWNER, "variable", v, names)).toArray();
    }
  }
}
