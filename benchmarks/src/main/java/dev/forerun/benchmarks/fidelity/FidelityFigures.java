package dev.forerun.benchmarks.fidelity;

import dev.forerun.core.fidelity.Simulator;
import dev.forerun.samples.taxi.TaxiFleet;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;

/** The case studies as in their study files, and the kernel's speed. All times are CPU times. */
public final class FidelityFigures {
  private static final long STRETCH_NANOS = 1_000_000_000;

  private FidelityFigures() {}

  public static void main(String[] args) {
    CaseStudies.printHeader("Case study");
    CaseStudies.printRow("Underwater vehicle", CaseStudies.vehicle());
    TaxiFleet fleet = new TaxiFleet();
    CaseStudies.printRow(
        "Taxi fleet, congested", CaseStudies.congested(fleet, CaseStudies.CONGESTION));
    CaseStudies.printRow(
        "Taxi fleet, twice as congested", CaseStudies.congested(fleet, 2 * CaseStudies.CONGESTION));
    CaseStudies.printRow("Taxi fleet, free flow", CaseStudies.freeFlowing(fleet));

    System.out.println();
    VehicleSteps.print();

    System.out.println();
    System.out.println("| Kernel, one thread | Million transitions a second |");
    System.out.println("| --- | --- |");
    kernel("DEVStone LI, 100 by 100", Models.devStone(false));
    kernel("DEVStone HI, 100 by 100 (a confluent transition counts once)", Models.devStone(true));
    kernel("10,000 Poisson sources and their sinks", Models.timers());
  }

  private static void kernel(String name, Simulator simulator) {
    var unusedWarmUp = rate(simulator);
    System.out.printf(Locale.ROOT, "| %s | %.1f |%n", name, rate(simulator) / 1e6);
  }

  private static double rate(Simulator simulator) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    long transitions = 0;
    long spent = 0;
    while (spent < STRETCH_NANOS) {
      transitions += Models.advance(simulator);
      spent = threads.getCurrentThreadCpuTime() - start;
    }
    return 1e9 * (double) transitions / (double) spent;
  }
}
