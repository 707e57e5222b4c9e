package dev.forerun.core.tail.internal.quadrature;

import dev.forerun.core.internal.formula.Expression;
import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.tail.internal.table.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The places where a transform, or any part of its formula, turns or changes sign. A peak, a pole
 * or a window has one of those at its heart, however narrow it is, so a mesh through them cannot
 * step over it.
 */
final class Landmarks {
  private static final int MAX_NODES_EXAMINED = 3000;
  private static final int MAX_LANDMARKS = 40_000;

  private Landmarks() {}

  static double[] of(Response response, double[] mesh) {
    double[] found = {};
    for (DoubleUnaryOperator part : parts(response)) {
      if (found.length < MAX_LANDMARKS) {
        found = Doubles.union(found, onMesh(part, Doubles.union(mesh, found)));
      }
    }
    return Doubles.union(found, onMesh(response, Doubles.union(mesh, found)));
  }

  /** Inner parts first, so that each is searched on a mesh that holds its parts' landmarks. */
  private static List<DoubleUnaryOperator> parts(Response response) {
    Map<Expression, Integer> sizes = new LinkedHashMap<>();
    Formula.behind(response.term().transform())
        .ifPresent(formula -> children(formula.root()).forEach(child -> measure(child, sizes)));
    List<Map.Entry<Expression, Integer>> bySize = new ArrayList<>(sizes.entrySet());
    bySize.sort(Map.Entry.comparingByValue());
    List<DoubleUnaryOperator> parts = new ArrayList<>();
    int nodes = 0;
    for (Map.Entry<Expression, Integer> part : bySize) {
      nodes += part.getValue();
      if (nodes <= MAX_NODES_EXAMINED) {
        parts.add(x -> part.getKey().evaluate(new double[] {x}));
      }
    }
    return parts;
  }

  private static int measure(Expression part, Map<Expression, Integer> sizes) {
    int size = 1;
    for (Expression child : children(part)) {
      size += measure(child, sizes);
    }
    if (size > 2 || part instanceof Expression.Call) {
      sizes.put(part, size);
    }
    return size;
  }

  private static List<Expression> children(Expression part) {
    if (part instanceof Expression.Binary binary) {
      return List.of(binary.left(), binary.right());
    }
    if (part instanceof Expression.Negation negation) {
      return List.of(negation.operand());
    }
    return part instanceof Expression.Call call ? call.arguments() : List.of();
  }

  private static double[] onMesh(DoubleUnaryOperator f, double[] mesh) {
    double[] values = Arrays.stream(mesh).map(f).toArray();
    DoubleStream.Builder found = DoubleStream.builder();
    int plateauStart = 0;
    for (int i = 1; i < mesh.length; i++) {
      double before = values[i - 1];
      if (values[i] == before) {
        continue;
      }
      double sign = Math.signum(before);
      if (Math.abs(Math.signum(values[i]) - sign) > 0) {
        double last =
            Doubles.lastWhere(mesh[i - 1], mesh[i], x -> Math.signum(f.applyAsDouble(x)) == sign);
        found.add(last).add(Math.nextUp(last));
      }
      double arrival = plateauStart == 0 ? 0 : Math.signum(before - values[plateauStart - 1]);
      if (arrival * Math.signum(values[i] - before) < 0) {
        DoubleUnaryOperator height = x -> arrival * f.applyAsDouble(x);
        found.add(summit(height, mesh[plateauStart - 1], mesh[plateauStart], mesh[i]));
      }
      plateauStart = i;
    }
    return found.build().filter(x -> x == 0 || Math.abs(x) >= Double.MIN_NORMAL).toArray();
  }

  /** Narrows a bracket around its highest point, down to the last bit. */
  private static double summit(DoubleUnaryOperator f, double from, double start, double to) {
    double[] bracket = {from, to};
    double best = start;
    double height = f.applyAsDouble(best);
    for (int side = 0, exhausted = 0; exhausted < 2; side = 1 - side) {
      double x = Doubles.between(bracket[side], best);
      if (x == best || x == bracket[side]) {
        exhausted++;
        continue;
      }
      exhausted = 0;
      double value = f.applyAsDouble(x);
      if (value > height) {
        bracket[1 - side] = best;
        best = x;
        height = value;
      } else {
        bracket[side] = x;
      }
    }
    return best;
  }
}
