package dev.forerun.benchmarks.lineage;

import static dev.forerun.core.internal.Numbers.brief;
import static dev.forerun.core.internal.Numbers.duration;
import static dev.forerun.core.internal.Numbers.percent;

import dev.forerun.api.Lineage;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.Mutation;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** Prints the lineage figures beside their baselines. Each of ours is a median, once warm. */
public final class LineageFigures {
  private static final Mutation MUTATION = new Mutation(2e-8, 1);
  private static final int STEPPED_REPLICATES = 10_000;
  private static final int ROUNDS = 5;
  private static final int BURST = 60_000;

  private record Cost(double seconds, double megabytes) {}

  private LineageFigures() {}

  public static void main(String[] arguments) {
    Reference reference = Reference.read();
    row("Lineage", "Forerun", "Baseline", "Ratio");
    row("---", "---", "---", "---");
    lowFidelity(reference);
    mediumFidelity(reference);
    hostCost("processor time", ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
    hostCost("elapsed, sharing the cores with the analyzers", System::nanoTime);
    scaling();
    Reference growth = new Reference(Events.of(1, 10_000_000 - Reference.POPULATION, 0));
    double seconds = seconds(() -> growth.low(new Mutation(2e-7, 1)).probabilityAny());
    row("Low fidelity, growth to 10^7 cells", duration(seconds), "", "");
  }

  private static void lowFidelity(Reference reference) {
    String name = "Low fidelity, 200,875 events, against the dense chain in NumPy";
    DoubleSupplier ours = () -> reference.low(MUTATION).probabilityAny();
    Optional<Baselines.Timed> dense = Baselines.denseNumPy(reference.events(), MUTATION);
    if (dense.isEmpty()) {
      row(name, duration(median(7, () -> seconds(ours))), "needs python3 with NumPy", "");
    } else if (Math.abs(ours.getAsDouble() / dense.get().probability() - 1) > 1e-9) {
      throw new IllegalStateException("the baseline gives " + dense.get().probability());
    } else {
      compare(
          name,
          ours,
          () -> Baselines.denseNumPy(reference.events(), MUTATION).orElseThrow().seconds());
    }
  }

  private static void mediumFidelity(Reference reference) {
    compare(
        "Medium fidelity, 50,000 replicates, against stepping each (10,000 timed, times 5)",
        () -> reference.medium(MUTATION).probabilityAny(),
        () ->
            Baselines.stepping(reference.events(), MUTATION, STEPPED_REPLICATES).seconds()
                * Reference.REPLICATES
                / STEPPED_REPLICATES);
    MediumFidelity rare = reference.medium(new Mutation(2e-12, 1));
    row(
        "Medium fidelity's standard error at u = 2e-12",
        percent(rare.standardError() / rare.probabilityAny()),
        "",
        "");
  }

  /** The analyzers catch up between bursts, so the host never waits for them. */
  private static void hostCost(String kind, LongSupplier clock) {
    try (Lineage lineage = Lineage.open(LineageSettings.of(100, MUTATION).withReplicates(1000))) {
      double nanos =
          median(
              41,
              () -> {
                double from = Math.max(0, lineage.estimate().time());
                long start = clock.getAsLong();
                turnOver(lineage, from, BURST);
                return (double) (clock.getAsLong() - start) / BURST;
              });
      row(
          "Cost to the host of an event, in bursts of 60,000: " + kind,
          brief(nanos) + " ns",
          "",
          "");
    }
  }

  private static void scaling() {
    var unused = stream(400_000);
    Cost small = stream(400_000);
    Cost large = stream(4_000_000);
    compareScale("Streaming 4,000,000 events, against 400,000", large, small);
  }

  private static Cost stream(int events) {
    try (Lineage lineage = Lineage.open(LineageSettings.of(500, MUTATION).withReplicates(5000))) {
      double seconds =
          seconds(
              () -> {
                turnOver(lineage, 0, events);
                return lineage.estimate().probabilityAny();
              });
      System.gc();
      Runtime runtime = Runtime.getRuntime();
      return new Cost(seconds, (runtime.totalMemory() - runtime.freeMemory()) / 1e6);
    }
  }

  private static void turnOver(Lineage lineage, double from, int events) {
    for (int i = 0; i < events; i += 2) {
      lineage.division(from + i);
      lineage.death(from + i + 1);
    }
  }

  private static double seconds(DoubleSupplier work) {
    long start = System.nanoTime();
    if (!(work.getAsDouble() > 0)) {
      throw new IllegalStateException("the analysis found no mutant");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static double median(int times, DoubleSupplier measure) {
    double[] all = new double[times];
    Arrays.setAll(all, i -> measure.getAsDouble());
    Arrays.sort(all);
    return all[times / 2];
  }

  /**
   * The two sides take turns, and each counts its best round: the machine has slow spells, and Java
   * 17 recompiles the stepping loop, after a few rounds, into one that takes three times as long.
   */
  private static void compare(String name, DoubleSupplier work, DoubleSupplier baselineSeconds) {
    double ours = Double.POSITIVE_INFINITY;
    double baseline = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      ours = Math.min(ours, median(5, () -> seconds(work)));
      baseline = Math.min(baseline, baselineSeconds.getAsDouble());
    }
    row(name, duration(ours), duration(baseline), brief(baseline / ours) + " times as fast");
  }

  private static void compareScale(String name, Cost large, Cost small) {
    row(
        name + ": time",
        duration(large.seconds()),
        duration(small.seconds()),
        brief(large.seconds() / small.seconds()));
    row(
        name + ": heap in use",
        brief(large.megabytes()) + " MB",
        brief(small.megabytes()) + " MB",
        brief(large.megabytes() / small.megabytes()));
  }

  private static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
