package dev.forerun.core.internal.mixture;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.particles.WeightedSample;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Fits a mixture to weighted points by splitting clusters in two for as long as Akaike's criterion
 * gains by it. Separate modes get a part each, and a curved ridge a row of parts.
 */
public final class MixtureFit {
  private static final int MOST_PARTS = 24;
  private static final double FEWEST_POINTS = 3;
  private static final int SPLIT_ROUNDS = 3;
  private static final int FINAL_ROUNDS = 2;
  private static final double[] DEGREES = {4, 8, 16, 40};

  /** The share that is spread evenly, so that a light mode is still proposed. */
  private static final double EVEN_SHARE = 0.1;

  private final double efficiency;

  private record Split(Cluster parent, List<Cluster> halves, double gain) {}

  private MixtureFit(double efficiency) {
    this.efficiency = efficiency;
  }

  /** The efficiency is the share of the weights' effective size that is independent. */
  public static Mixture of(double[][] points, double[] weights, double efficiency) {
    // A chain that stays put repeats a point, which must not pass for a tight cluster.
    List<double[]> distinct = new ArrayList<>();
    double[] merged = new double[points.length];
    double negligible = 1e-6 * Arrays.stream(weights).sum() / points.length;
    Map<DoubleBuffer, Integer> places = new HashMap<>();
    for (int i = 0; i < points.length; i++) {
      if (weights[i] > negligible) {
        int place = places.computeIfAbsent(DoubleBuffer.wrap(points[i]), key -> distinct.size());
        if (place == distinct.size()) {
          distinct.add(points[i]);
        }
        merged[place] += weights[i];
      }
    }
    merged = Arrays.copyOf(merged, distinct.size());
    double ess = WeightedSample.ess(merged);
    if (ess < FEWEST_POINTS) {
      Cluster few = Cluster.of(distinct.toArray(double[][]::new), merged, 1);
      return Mixture.of(StudentT.spherical(few.normal().mean(), 1));
    }
    double independent = Math.min(1, efficiency * WeightedSample.ess(weights) / ess);
    return new MixtureFit(independent).fit(distinct.toArray(double[][]::new), merged);
  }

  private Mixture fit(double[][] points, double[] weights) {
    Cluster whole = Cluster.of(points, weights, efficiency);
    List<Cluster> clusters = new ArrayList<>(List.of(whole));
    PriorityQueue<Split> splits =
        new PriorityQueue<>(Comparator.comparingDouble(split -> -split.gain()));
    split(whole).ifPresent(splits::add);
    while (!splits.isEmpty() && clusters.size() < MOST_PARTS) {
      Split best = splits.remove();
      clusters.remove(best.parent());
      for (Cluster half : best.halves()) {
        clusters.add(half);
        split(half).ifPresent(splits::add);
      }
    }
    List<Cluster> refined = clusters;
    for (int round = 0; round < FINAL_ROUNDS && refined.size() > 2; round++) {
      List<Cluster> next = reassigned(whole, refined);
      refined = next.isEmpty() ? refined : next;
    }
    return withTails(refined);
  }

  private Optional<Split> split(Cluster parent) {
    if (parent.size() < 4 * FEWEST_POINTS) {
      return Optional.empty();
    }
    List<Cluster> halves = List.of();
    double bestStart = Double.NEGATIVE_INFINITY;
    for (boolean[] side : ClusterSplits.of(parent)) {
      List<Cluster> tried = new ArrayList<>();
      part(parent, i -> side[i] ? 1 : 0).ifPresent(tried::add);
      part(parent, i -> side[i] ? 0 : 1).ifPresent(tried::add);
      double start = parent.normal().logNormaliser() + parent.freedom() / parent.size();
      for (Cluster half : tried) {
        double share = half.mass() / parent.mass();
        start +=
            share * (Math.log(share) - half.normal().logNormaliser())
                - half.freedom() / parent.size();
      }
      if (tried.size() == 2 && start > bestStart) {
        bestStart = start;
        halves = tried;
      }
    }
    // Halving a normal cluster loses 0.19 a point by this measure, which no refinement wins back.
    for (int round = 0; round < SPLIT_ROUNDS && halves.size() == 2 && bestStart > -0.3; round++) {
      halves = reassigned(parent, halves);
    }
    if (halves.size() != 2 || bestStart <= -0.3) {
      return Optional.empty();
    }
    Mixture both = normals(halves);
    double gain = 0;
    for (int i = 0; i < parent.points().length; i++) {
      double[] point = parent.points()[i];
      gain += parent.weights()[i] * (both.logDensity(point) - parent.normal().logDensity(point));
    }
    double added = halves.get(0).freedom() + halves.get(1).freedom() - parent.freedom();
    gain = gain / parent.mass() * parent.size() - Math.max(0, added) - 4;
    return gain > 0 ? Optional.of(new Split(parent, halves, gain)) : Optional.empty();
  }

  /** One round of expectation and maximisation. A cluster that has emptied is dropped. */
  private List<Cluster> reassigned(Cluster whole, List<Cluster> clusters) {
    Mixture mixture = normals(clusters);
    double[][] responsibilities = new double[whole.points().length][clusters.size()];
    for (int i = 0; i < responsibilities.length; i++) {
      mixture.logDensity(whole.points()[i], responsibilities[i]);
    }
    return IntStream.range(0, clusters.size())
        .mapToObj(k -> part(whole, i -> responsibilities[i][k]))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Cluster> part(Cluster whole, IntToDoubleFunction responsibility) {
    double[][] points = new double[whole.points().length][];
    double[] weights = new double[points.length];
    int count = 0;
    for (int i = 0; i < points.length; i++) {
      double share = responsibility.applyAsDouble(i);
      if (share > 0.02) {
        points[count] = whole.points()[i];
        weights[count++] = share * whole.weights()[i];
      }
    }
    weights = Arrays.copyOf(weights, count);
    return count > 0 && WeightedSample.ess(weights) >= FEWEST_POINTS + 1
        ? Optional.of(Cluster.of(Arrays.copyOf(points, count), weights, efficiency))
        : Optional.empty();
  }

  private static Mixture normals(List<Cluster> clusters) {
    return Mixture.of(
        clusters.stream().map(Cluster::normal).toList(),
        clusters.stream().mapToDouble(Cluster::mass).toArray());
  }

  private static Mixture withTails(List<Cluster> clusters) {
    double[] shares = normals(clusters).shares();
    return Mixture.of(
        clusters.stream().map(MixtureFit::likeliestT).toList(),
        Arrays.stream(shares)
            .map(s -> (1 - EVEN_SHARE) * s + EVEN_SHARE / shares.length)
            .toArray());
  }

  /** Few points leave the shape in doubt, which calls for heavier tails than they show. */
  private static StudentT likeliestT(Cluster cluster) {
    int stride = 1 + cluster.points().length / 400;
    double[] distances = new double[(cluster.points().length + stride - 1) / stride];
    Arrays.setAll(distances, i -> cluster.normal().distance(cluster.points()[i * stride]));
    StudentT best = cluster.normal();
    double bestFit = Double.NEGATIVE_INFINITY;
    for (double degrees : DEGREES) {
      double scale = (degrees - 1) / degrees;
      StudentT candidate = cluster.normal().reshaped(Math.sqrt(scale), degrees);
      double fit = 0;
      for (int i = 0; i < distances.length; i++) {
        fit += cluster.weights()[i * stride] * candidate.logDensityAt(distances[i] / scale);
      }
      if (fit > bestFit && (degrees == DEGREES[0] || degrees < cluster.size())) {
        best = candidate;
        bestFit = fit;
      }
    }
    return best;
  }

  /** The deviation of each coordinate among equally weighted points. */
  public static double[] deviations(double[][] points) {
    double[] mean = new double[points[0].length];
    Arrays.stream(points)
        .forEach(point -> Arrays.setAll(mean, j -> mean[j] + point[j] / points.length));
    return Cluster.deviations(points, Vectors.ones(points.length), points.length, mean);
  }
}
