package dev.forerun.core.fidelity;

import static dev.forerun.core.fidelity.StateEquation.MOST_FACTORS;

import dev.forerun.core.fidelity.StateEquation.Derived;
import dev.forerun.core.fidelity.StateEquation.Mass;
import dev.forerun.core.fidelity.StateEquation.Structure;
import dev.forerun.core.fidelity.StateEquation.Term;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularMatrixException;

/** A state equation with its constants folded and its dead parts removed, in flat arrays. */
final class RateProgram {
  /** Sparse rows. Each entry is a coefficient and the places of the values it multiplies. */
  private record Rows(int[] ends, double[] coefficients, int[] places) {}

  private final Structure structure;
  private final boolean[] constant;

  /** Has a last place that holds 1, which pads the terms with fewer factors. */
  private final double[] constants;

  private final int[] free;
  private final Derived[] needed;
  private final Rows forces;
  private final Rows inverseMass;

  RateProgram(
      Structure structure, List<Term> terms, Set<Integer> frozen, Map<Integer, Double> fixed) {
    this.structure = structure;
    int size = structure.names().size();
    constant = new boolean[size];
    constants = new double[size + 1];
    constants[size] = 1;
    foldConstants(fixed);
    free =
        IntStream.range(0, structure.states())
            .filter(state -> !constant[state] && !frozen.contains(state))
            .toArray();
    forces = forcesOf(terms);
    needed = neededFor(forces.places);
    inverseMass = inverseMass();
  }

  private void foldConstants(Map<Integer, Double> fixed) {
    fixed.forEach(
        (variable, value) -> {
          constant[variable] = true;
          constants[variable] = value;
        });
    for (Derived each : structure.derived()) {
      if (Arrays.stream(each.arguments()).allMatch(argument -> constant[argument])) {
        constant[each.variable()] = true;
        constants[each.variable()] = each.function().applyAsDouble(constants);
      }
    }
  }

  private Rows forcesOf(List<Term> terms) {
    List<Map<List<Integer>, Double>> rows = new ArrayList<>();
    for (int state : free) {
      Map<List<Integer>, Double> row = new LinkedHashMap<>();
      terms.stream().filter(term -> term.state() == state).forEach(term -> fold(term, row));
      rows.add(row);
    }
    return pack(rows);
  }

  private void fold(Term term, Map<List<Integer>, Double> row) {
    double coefficient = term.coefficient();
    List<Integer> factors = new ArrayList<>();
    for (int factor : term.factors()) {
      if (constant[factor]) {
        coefficient *= constants[factor];
      } else {
        factors.add(factor);
      }
    }
    while (factors.size() < MOST_FACTORS) {
      factors.add(constants.length - 1);
    }
    factors.sort(Comparator.naturalOrder());
    row.merge(factors, coefficient, Double::sum);
  }

  private static Rows pack(List<Map<List<Integer>, Double>> rows) {
    int[] ends = new int[rows.size()];
    List<Map.Entry<List<Integer>, Double>> entries = new ArrayList<>();
    for (int i = 0; i < ends.length; i++) {
      rows.get(i).entrySet().stream().filter(entry -> entry.getValue() != 0).forEach(entries::add);
      ends[i] = entries.size();
    }
    return new Rows(
        ends,
        entries.stream().mapToDouble(Map.Entry::getValue).toArray(),
        entries.stream().flatMap(e -> e.getKey().stream()).mapToInt(Integer::intValue).toArray());
  }

  private Derived[] neededFor(int[] factors) {
    boolean[] used = new boolean[constants.length];
    Arrays.stream(factors).forEach(factor -> used[factor] = true);
    List<Derived> all = structure.derived();
    for (int i = all.size() - 1; i >= 0; i--) {
      if (used[all.get(i).variable()]) {
        Arrays.stream(all.get(i).arguments()).forEach(argument -> used[argument] = true);
      }
    }
    return all.stream()
        .filter(each -> used[each.variable()] && !constant[each.variable()])
        .toArray(Derived[]::new);
  }

  /** Of the free states alone: a frozen state's row is a constraint, no longer an equation. */
  private Rows inverseMass() {
    if (free.length == 0) {
      return pack(List.of());
    }
    RealMatrix mass = MatrixUtils.createRealIdentityMatrix(structure.states());
    for (Mass entry : structure.masses()) {
      mass.setEntry(entry.row(), entry.column(), entry.value());
    }
    RealMatrix inverse;
    try {
      inverse =
          new LUDecomposition(mass.getSubMatrix(free, free), Double.MIN_NORMAL)
              .getSolver()
              .getInverse();
    } catch (SingularMatrixException e) {
      throw new InputException(
          "the state equation's mass matrix is singular; check its entries", e);
    }
    List<Map<List<Integer>, Double>> rows = new ArrayList<>();
    for (int i = 0; i < free.length; i++) {
      rows.add(new LinkedHashMap<>());
      for (int j = 0; j < free.length; j++) {
        rows.get(i).put(List.of(j), inverse.getEntry(i, j));
      }
    }
    return pack(rows);
  }

  int terms() {
    return forces.coefficients.length;
  }

  /** The states that change. */
  int[] free() {
    return free;
  }

  double[] newValues() {
    return constants.clone();
  }

  /** Copies all but the fixed variables into the values, from this place on. */
  void load(double[] source, double[] values, int from) {
    for (int i = 0; i < source.length; i++) {
      if (!constant[from + i]) {
        values[from + i] = source[i];
      }
    }
  }

  double[] allValuesAt(double[] point) {
    int size = structure.states() + structure.inputs();
    if (point.length != size) {
      throw new InputException(
          "a sample point has %s numbers; give one for each of %s"
              .formatted(point.length, structure.names().subList(0, size)));
    }
    double[] values = newValues();
    load(point, values, 0);
    structure.derived().forEach(d -> values[d.variable()] = d.function().applyAsDouble(values));
    return values;
  }

  /** Computes dx/dt of the free states, using {@code force} as scratch space. */
  void evaluate(double[] values, double[] force, double[] rates) {
    for (Derived each : needed) {
      values[each.variable()] = each.function().applyAsDouble(values);
    }
    int[] at = forces.places;
    for (int row = 0, term = 0; row < free.length; row++) {
      double sum = 0;
      for (; term < forces.ends[row]; term++) {
        int i = MOST_FACTORS * term;
        sum +=
            (forces.coefficients[term] * values[at[i]] * values[at[i + 1]])
                * (values[at[i + 2]] * values[at[i + 3]]);
      }
      force[row] = sum;
    }
    for (int row = 0, entry = 0; row < free.length; row++) {
      double sum = 0;
      for (; entry < inverseMass.ends[row]; entry++) {
        sum += inverseMass.coefficients[entry] * force[inverseMass.places[entry]];
      }
      rates[row] = sum;
    }
  }
}
