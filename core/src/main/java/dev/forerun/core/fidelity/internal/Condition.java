package dev.forerun.core.fidelity.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The structure of a region. */
public sealed interface Condition {
  /** The bounds from left to right, the order in which {@link #map} meets them. */
  Stream<Bound> bounds();

  Condition map(UnaryOperator<Bound> change);

  /** A test of the variables' values, which lie in an array at the given places. */
  Predicate<double[]> compile(ToIntFunction<String> placeOf);

  static String spell(double number) {
    if (Double.isInfinite(number)) {
      return number > 0 ? "inf" : "-inf";
    }
    BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
    return Math.abs(decimal.scale()) < 10 ? decimal.toPlainString() : decimal.toString();
  }

  record Bound(String variable, boolean upper, boolean inclusive, double value)
      implements Condition {
    public Bound at(double newValue) {
      return new Bound(variable, upper, inclusive, newValue);
    }

    public Bound widened(double margin) {
      return at(upper ? value + margin : value - margin);
    }

    @Override
    public Stream<Bound> bounds() {
      return Stream.of(this);
    }

    @Override
    public Condition map(UnaryOperator<Bound> change) {
      return change.apply(this);
    }

    @Override
    public Predicate<double[]> compile(ToIntFunction<String> placeOf) {
      int place = placeOf.applyAsInt(variable);
      // "x < inf" is how people write "any x", also where x can be infinite.
      boolean holdsAtValue = inclusive || (Double.isInfinite(value) && upper == (value > 0));
      return values -> values[place] == value ? holdsAtValue : (values[place] < value) == upper;
    }

    @Override
    public String toString() {
      return variable + (upper ? " <" : " >") + (inclusive ? "= " : " ") + spell(value);
    }
  }

  /** An intersection or a union. With no parts, everything or nothing. */
  record Group(boolean all, List<Condition> parts) implements Condition {
    public static Condition of(boolean all, List<Condition> parts) {
      List<Condition> flat = new ArrayList<>();
      for (Condition part : parts) {
        if (part instanceof Group group && group.all == all) {
          flat.addAll(group.parts);
        } else {
          flat.add(part);
        }
      }
      return flat.size() == 1 ? flat.get(0) : new Group(all, List.copyOf(flat));
    }

    @Override
    public Stream<Bound> bounds() {
      return parts.stream().flatMap(Condition::bounds);
    }

    @Override
    public Condition map(UnaryOperator<Bound> change) {
      return new Group(all, parts.stream().map(part -> part.map(change)).toList());
    }

    @Override
    public Predicate<double[]> compile(ToIntFunction<String> placeOf) {
      List<Predicate<double[]>> tests = parts.stream().map(part -> part.compile(placeOf)).toList();
      return values -> {
        for (int i = 0; i < tests.size(); i++) {
          if (tests.get(i).test(values) != all) {
            return !all;
          }
        }
        return all;
      };
    }

    @Override
    public String toString() {
      if (parts.isEmpty()) {
        return all ? "everything" : "nothing";
      }
      return parts.stream()
          .map(part -> part instanceof Group ? "(" + part + ")" : part.toString())
          .collect(Collectors.joining(all ? " and " : " or "));
    }
  }
}
