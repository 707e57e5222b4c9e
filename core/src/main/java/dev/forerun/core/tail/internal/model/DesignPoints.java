package dev.forerun.core.tail.internal.model;

import static dev.forerun.core.internal.linear.Vectors.dot;

import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.mixture.StudentT;
import dev.forerun.core.internal.particles.NormalScores;
import dev.forerun.core.internal.smc.Sweeps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Each region's point nearest the origin, found from the output's slope (after Hasofer and Lind
 * 1974). Where the output is smooth they aim far better than a fit to particles, above all with
 * many inputs or many regions. They only ever propose, so a wrong one costs nothing but draws.
 */
final class DesignPoints {
  private static final double PROBE = 0.05;
  private static final int RAY_POINTS = 8;
  private static final int MOST_AT_ONCE = 12;
  private static final int ROUNDS = 4;

  /** The event's edge is taken as the plane at this distance in this direction. */
  private record Plane(double[] direction, double distance) {
    double[] at(double radius) {
      return Arrays.stream(direction).map(x -> radius * x).toArray();
    }

    boolean covers(double[] point) {
      return dot(direction, point) > distance - 0.5;
    }
  }

  private final Sweeps sweeps;
  private final double level;
  private final List<Plane> planes = new ArrayList<>();

  DesignPoints(Sweeps sweeps, double level) {
    this.sweeps = sweeps;
    this.level = level;
  }

  boolean covers(double[] point) {
    return planes.stream().anyMatch(plane -> plane.covers(point));
  }

  /** Starts from those points of the event that no plane found so far accounts for. */
  void search(List<double[]> hits, long simulations) {
    long end = sweeps.spent().simulations() + simulations;
    int cost = 2 * (sweeps.dimension() + 1 + 2 * RAY_POINTS);
    List<double[]> untried = new ArrayList<>(hits);
    for (int round = 0; round < ROUNDS; round++) {
      untried.removeIf(this::covers);
      List<double[]> starts = new ArrayList<>();
      long most =
          Math.min(round == 0 ? 2 : MOST_AT_ONCE, (end - sweeps.spent().simulations()) / cost);
      for (double[] hit : untried) {
        if (starts.size() < most && starts.stream().allMatch(other -> cosine(hit, other) < 0.6)) {
          starts.add(hit);
        }
      }
      untried.removeAll(starts);
      List<Plane> first = downhill(starts);
      List<Plane> found = new ArrayList<>(first);
      found.addAll(downhill(first.stream().map(plane -> plane.at(plane.distance())).toList()));
      if (found.isEmpty()) {
        return;
      }
      found.sort(Comparator.comparingDouble(Plane::distance));
      for (Plane plane : found) {
        if (planes.stream().allMatch(other -> dot(plane.direction(), other.direction()) < 0.97)) {
          planes.add(plane);
        }
      }
    }
  }

  /** For each point, where the ray from the origin along its slope first meets the event. */
  private List<Plane> downhill(List<double[]> points) {
    int size = sweeps.dimension();
    double[][] probes = new double[points.size() * (size + 1)][];
    for (int i = 0; i < probes.length; i++) {
      probes[i] = points.get(i / (size + 1)).clone();
      if (i % (size + 1) < size) {
        probes[i][i % (size + 1)] += PROBE;
      }
    }
    double[] scores = sweeps.score(probes);
    List<Plane> rays = new ArrayList<>();
    double reach = 0;
    for (int p = 0; p < points.size(); p++) {
      int from = p * (size + 1);
      double[] slope =
          Arrays.stream(scores, from, from + size)
              .map(score -> score - scores[from + size])
              .toArray();
      double length = Math.sqrt(dot(slope, slope));
      if (length > 0 && Double.isFinite(length)) {
        Plane ray = new Plane(Arrays.stream(slope).map(x -> x / length).toArray(), 0);
        reach = Math.max(reach, 2 + dot(ray.direction(), points.get(p)));
        rays.add(ray);
      }
    }
    double step = Math.max(2, reach) / RAY_POINTS;
    return before(before(rays, step), step / RAY_POINTS);
  }

  /**
   * Steps along each ray, and stops at the last point before the event; a ray that misses it is
   * dropped.
   */
  private List<Plane> before(List<Plane> rays, double step) {
    double[] scores =
        sweeps.score(
            rays.stream()
                .flatMap(
                    ray ->
                        IntStream.rangeClosed(1, RAY_POINTS)
                            .mapToObj(k -> ray.at(ray.distance() + k * step)))
                .toArray(double[][]::new));
    List<Plane> nearer = new ArrayList<>();
    for (int r = 0; r < rays.size(); r++) {
      Plane ray = rays.get(r);
      int from = r * RAY_POINTS;
      IntStream.range(0, RAY_POINTS)
          .filter(k -> scores[from + k] >= level)
          .findFirst()
          .ifPresent(k -> nearer.add(new Plane(ray.direction(), ray.distance() + k * step)));
    }
    return nearer;
  }

  /** A unit normal just inside each plane, with a share that follows the mass beyond it. */
  Optional<Mixture> mixture() {
    double[] masses =
        planes.stream()
            .mapToDouble(plane -> NormalScores.survival(Math.min(35, plane.distance())))
            .toArray();
    double largest = Arrays.stream(masses).max().orElse(0);
    return planes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Mixture.of(
                planes.stream()
                    .map(plane -> StudentT.spherical(plane.at(plane.distance() + 0.2), 1))
                    .toList(),
                Arrays.stream(masses).map(mass -> Math.sqrt(mass / largest)).toArray()));
  }

  private static double cosine(double[] a, double[] b) {
    return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
  }
}
