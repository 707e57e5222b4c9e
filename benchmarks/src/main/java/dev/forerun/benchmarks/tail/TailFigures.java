package dev.forerun.benchmarks.tail;

import dev.forerun.actors.internal.Engine;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.internal.TailStudy;
import dev.forerun.core.tail.internal.TailWorkload;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The curve is the T-cell model's with 1,000 foreign copies, on one worker. Simple sampling is
 * given every advantage: it is costed at this same speed a summand, with one set of samples for all
 * thresholds.
 */
public final class TailFigures {
  private static final int ROUNDS = 9;
  private static final int CALLS_PER_ROUND = 15;
  private static final int CURVES = 5;
  private static final double SECONDS_PER_YEAR = 365.25 * 86_400;

  private record Curve(double tableSeconds, double seconds, List<TailEstimate> estimates) {}

  private TailFigures() {}

  public static void main(String[] args) {
    System.out.println("| Measure | Forerun | Baseline | Baseline over Forerun |");
    System.out.println("| --- | --- | --- | --- |");
    compareSummands("normal");
    double summand = compareSummands("T-cell");
    Curve curve = medianCurve();
    double simple = simpleSamples(curve.estimates()) * 1551 * summand / 1e9;
    print(
        "| 19 thresholds from 100 to 1,000, 10,000 samples each | %.2f s, of which %.2f s for the"
            + " tables | %.1e years, simple sampling to the same errors (computed) | %.1e |",
        curve.seconds(), curve.tableSeconds(), simple / SECONDS_PER_YEAR, simple / curve.seconds());
  }

  /** Prints a row, and returns Forerun's nanoseconds. */
  private static double compareSummands(String sum) {
    TailDraws draws = new TailDraws();
    draws.sum = sum;
    draws.prepare();
    double[] ours = new double[ROUNDS];
    double[] commons = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      ours[round] = nanosPerSummand(draws::forerun);
      commons[round] = nanosPerSummand(draws::commonsRng);
    }
    print(
        "| One summand of a %s sum | %.2f ns | %.2f ns, Commons RNG's alias sampler | %.1f |",
        sum, median(ours), median(commons), median(commons) / median(ours));
    return median(ours);
  }

  private static double nanosPerSummand(DoubleSupplier batch) {
    long start = System.nanoTime();
    double sink = 0;
    for (int call = 0; call < CALLS_PER_ROUND; call++) {
      sink += batch.getAsDouble();
    }
    if (!(sink > 0)) {
      throw new IllegalStateException("nothing was drawn");
    }
    return (double) (System.nanoTime() - start) / CALLS_PER_ROUND / TailDraws.SUMMANDS;
  }

  private static Curve medianCurve() {
    double[] thresholds = IntStream.range(0, 19).mapToDouble(i -> 100 + 50 * i).toArray();
    Curve[] curves = new Curve[CURVES];
    try (Engine engine = Engine.local(1);
        var pool = engine.open(new TailWorkload())) {
      for (int i = 0; i < CURVES; i++) {
        long start = System.nanoTime();
        TailStudy study = TailDraws.tCell(thresholds);
        double tableSeconds = secondsSince(start);
        List<TailEstimate> estimates = study.run(pool, 1, TailStudy.Listener.NONE);
        curves[i] = new Curve(tableSeconds, secondsSince(start), estimates);
      }
    }
    Arrays.sort(curves, (a, b) -> Double.compare(a.seconds(), b.seconds()));
    return curves[CURVES / 2];
  }

  /** N simple samples have a squared relative error of (1 - p) / (p N). */
  private static double simpleSamples(List<TailEstimate> estimates) {
    return estimates.stream()
        .mapToDouble(e -> (1 / e.probability() - 1) / Math.pow(e.relativeError(), 2))
        .max()
        .orElseThrow();
  }

  private static double secondsSince(long start) {
    return (double) (System.nanoTime() - start) / 1e9;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
