package dev.forerun.core.tail.internal.quadrature;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.tail.internal.quadrature.HeldResponse.Frontier;
import dev.forerun.core.tail.internal.table.Doubles;
import dev.forerun.core.tail.internal.table.Extent;
import dev.forerun.core.tail.internal.table.Lattice;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a transform does across a continuous variable's support, before any tilt.
 *
 * @param boundaries the first panels' edges: a coarse mesh, the landmarks and the frontiers
 */
public record TransformSurvey(
    Density density, HeldResponse value, double[] boundaries, Extent extent) {
  private static final int COARSENING = 16;

  /** Poles are looked for where the density is above the smallest double. */
  private static final double POLE_DEPTH = 750;

  private static final double WAVE_DEPTH = 1e5;

  public static TransformSurvey of(Response response) {
    Density density = new Density(response.term().variable());
    double[][] meshes = density.meshes();
    double[] fine = within(density, Doubles.union(meshes));
    double[] integrated = Arrays.stream(fine).filter(density::isIntegrated).toArray();
    double[] landmarks = Landmarks.of(response, Doubles.union(integrated, zero(density)));
    double[] ends = {density.low(), density.high()};
    double[] mesh = Doubles.union(fine, landmarks, ends, zero(density));
    HeldResponse value = new HeldResponse(response, density, mesh);
    double[] edges =
        value.frontiers().stream()
            .flatMapToDouble(side -> Arrays.stream(new double[] {side.edge(), side.limit()}))
            .toArray();
    double[] slivers = {Density.inside(ends[0], ends[1]), Density.inside(ends[1], ends[0])};
    double[] coarse =
        Doubles.union(Arrays.stream(meshes).map(TransformSurvey::thinned).toArray(double[][]::new));
    double[] boundaries =
        Doubles.union(within(density, coarse), landmarks, edges, ends, slivers, zero(density));
    return new TransformSurvey(
        density, value, boundaries, extent(density, value, Doubles.union(mesh, edges)));
  }

  private static double[] zero(Density density) {
    return within(density, new double[] {0});
  }

  private static double[] within(Density density, double[] points) {
    return Arrays.stream(points)
        .filter(x -> x > density.low() && x < density.high() && Math.abs(x) <= Density.FARTHEST)
        .filter(x -> x == 0 || Math.abs(x) >= Double.MIN_NORMAL)
        .toArray();
  }

  private static double[] thinned(double[] points) {
    return IntStream.range(0, points.length)
        .filter(i -> i % COARSENING == 0 || i == points.length - 1)
        .mapToDouble(i -> points[i])
        .toArray();
  }

  private static Extent extent(Density density, HeldResponse value, double[] mesh) {
    double[] values = Arrays.stream(mesh).map(value).toArray();
    double minimum = Doubles.min(values);
    double maximum = Doubles.max(values);
    String heavyTail = pole(density, value, mesh, values);
    for (Frontier frontier : value.frontiers()) {
      double destination = value.destination(frontier);
      double atEdge = value.applyAsDouble(frontier.edge());
      // A wave, like sin(x), still moves at the edge, but within bounds that it has met before.
      if (density.depth(frontier.edge()) > WAVE_DEPTH
          && (destination > 0 ? atEdge < maximum : atEdge > minimum)
          && Double.isInfinite(destination)
          && !value.overflows(frontier)) {
        continue;
      }
      minimum = Math.min(minimum, destination);
      maximum = Math.max(maximum, destination);
      if (destination == Double.POSITIVE_INFINITY && isHeavy(density, value, frontier)) {
        heavyTail =
            frontier.isOutward()
                ? "as x " + (frontier.limit() > 0 ? "grows" : "falls")
                : "as x nears " + Numbers.exact(frontier.limit());
      }
    }
    return new Extent(
        minimum,
        heavyTail == null ? maximum : Double.POSITIVE_INFINITY,
        heavyTail,
        Lattice.through(values));
  }

  private static boolean isHeavy(Density density, HeldResponse value, Frontier frontier) {
    double limit = frontier.limit();
    if (frontier.isOutward()) {
      double median = density.median();
      DoubleUnaryOperator depth = x -> density.depth(x) - Math.log(Math.abs(x - median));
      double inner = density.body()[limit > 0 ? density.body().length - 1 : 0];
      return (value.overflows(frontier) || !frontier.undefined())
          && Growth.outrunsDepth(value, depth, Math.nextAfter(inner, limit), frontier.edge());
    }
    boolean atEnd = limit == density.low() || limit == density.high();
    DoubleUnaryOperator depth = x -> (atEnd ? density.depth(x) : 0) - Math.log(Math.abs(x - limit));
    double[] body = density.body();
    double reach = Math.max(Math.abs(body[0] - limit), Math.abs(body[body.length - 1] - limit));
    double inner = limit + Math.copySign(reach / 2, frontier.edge() - limit);
    inner = Math.max(density.low(), Math.min(density.high(), inner));
    return Growth.outrunsDepth(value, depth, inner, frontier.edge());
  }

  /** A pole between two doubles, like that of tan(x), shows only as a spike a few bits wide. */
  private static @Nullable String pole(
      Density density, HeldResponse value, double[] mesh, double[] values) {
    int top = -1;
    for (int i = 0; i < mesh.length; i++) {
      if (density.depth(mesh[i]) < POLE_DEPTH && (top < 0 || values[i] > values[top])) {
        top = i;
      }
    }
    double x = mesh[top];
    for (int side = -1; side <= 1; side += 2) {
      double step = side * Math.ulp(x);
      double near = value.applyAsDouble(clamped(density, x + 0x1p5 * step));
      double middle = value.applyAsDouble(clamped(density, x + 0x1p13 * step));
      double far = value.applyAsDouble(clamped(density, x + 0x1p21 * step));
      if (middle > far && near - middle > Math.max(2 * (middle - far), value.spread())) {
        return "as x nears " + Numbers.exact(x);
      }
    }
    return null;
  }

  private static double clamped(Density density, double x) {
    return Math.max(density.low(), Math.min(density.high(), x));
  }
}
