package dev.forerun.core.internal.mixture;

import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A mixture of Student t distributions, whose shares sum to 1. */
public record Mixture(List<StudentT> parts, double[] shares) {
  /** The shares need not sum to 1 here. */
  public static Mixture of(List<StudentT> parts, double[] shares) {
    double total = Arrays.stream(shares).sum();
    return new Mixture(List.copyOf(parts), Arrays.stream(shares).map(s -> s / total).toArray());
  }

  public static Mixture of(StudentT only) {
    return new Mixture(List.of(only), new double[] {1});
  }

  /** Several mixtures as one, with these weights. */
  public static Mixture blend(List<Mixture> mixtures, double[] weights) {
    List<StudentT> parts = new ArrayList<>();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int m = 0; m < weights.length; m++) {
      Mixture mixture = mixtures.get(m);
      for (int k = 0; weights[m] > 0 && k < mixture.shares.length; k++) {
        parts.add(mixture.parts.get(k));
        shares.add(weights[m] * mixture.shares[k]);
      }
    }
    return of(parts, shares.build().toArray());
  }

  public double logDensity(double[] point) {
    return logDensity(point, new double[shares.length]);
  }

  /** Also gives the chance that the point came from each part. */
  public double logDensity(double[] point, double[] responsibilities) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < shares.length; k++) {
      responsibilities[k] = parts.get(k).logDensity(point);
      largest = Math.max(largest, responsibilities[k]);
    }
    double total = 0;
    for (int k = 0; k < shares.length; k++) {
      double below = responsibilities[k] - largest;
      responsibilities[k] = below == 0 ? shares[k] : below < -50 ? 0 : shares[k] * Math.exp(below);
      total += responsibilities[k];
    }
    for (int k = 0; k < shares.length; k++) {
      responsibilities[k] /= total;
    }
    return largest + Math.log(total);
  }

  public double[] sample(RandomStream random) {
    return parts.get(pick(shares, random)).sample(random);
  }

  public static int pick(double[] chances, RandomStream random) {
    double left = random.nextDouble();
    int chosen = 0;
    while (chosen < chances.length - 1 && (left -= chances[chosen]) >= 0) {
      chosen++;
    }
    return chosen;
  }
}
