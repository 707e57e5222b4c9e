package dev.forerun.samples.tail;

import dev.forerun.api.Tail;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.Term;
import java.util.List;
import java.util.Locale;

/** The T-cell activation curves of Lipsmeier and Baake (2009), from Java. */
public final class Activation {
  private Activation() {}

  public static List<TailEstimate> curve(int foreignCopies, double... thresholds) {
    double self = 1 - foreignCopies / 100_000.0;
    return Tail.of(
            antigens("constitutive", 50, 500 * self),
            antigens("variable", 1500, 50 * self),
            antigens("foreign", 1, foreignCopies))
        .thresholds(thresholds)
        .samples(10_000)
        .seed(1)
        .run();
  }

  private static Term antigens(String name, int types, double copies) {
    return Term.of(types, Distribution.exponential(0.04))
        .withName(name)
        .withWeight(copies)
        .withTransform(x -> Math.exp(-1 / x) / x);
  }

  public static void main(String[] args) {
    for (int foreignCopies : new int[] {0, 1000, 2000}) {
      for (TailEstimate estimate : curve(foreignCopies, 200, 500, 1000)) {
        System.out.printf(
            Locale.ROOT,
            "%4d foreign copies: P(sum >= %4.0f) = %.2e, relative error %.3f%n",
            foreignCopies,
            estimate.threshold(),
            estimate.probability(),
            estimate.relativeError());
      }
    }
  }
}
