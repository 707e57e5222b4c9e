package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Costs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/**
 * Splits a run's time between accounts, like a chess clock.
 *
 * <p>Transitions can take less time than reading a thread's CPU clock, so laps are timed by the
 * wall clock. After a lap that is long enough to hide a pause, the study's clock tells how much of
 * it the thread did not run. The cost of timing a lap is measured and taken off.
 */
final class Meter {
  static final int KERNEL = 0;
  static final int SELECTION = 1;
  static final int EXCHANGE = 2;
  private static final int CALIBRATION = 3;
  private static final int FIRST_VARIANT = 4;
  private static final int FIRST_COMPONENT = FIRST_VARIANT + MultiFidelity.MOST_VARIANTS;

  private static final long SUSPICIOUS_LAP_NANOS = 400_000;
  private static final int CALIBRATION_LAPS = 200;

  private final LongSupplier wall;
  private final LongSupplier clock;
  private final List<String> components = new ArrayList<>();
  private final Map<String, Integer> accounts = new HashMap<>();
  private final Set<String> targets = new TreeSet<>();
  private long[] nanos = new long[FIRST_COMPONENT];
  private long[] laps = new long[FIRST_COMPONENT];
  private final double lapCost;
  private int account = CALIBRATION;
  private long lapStart;
  private long lag;

  Meter(LongSupplier wall, LongSupplier clock) {
    this.wall = wall;
    this.clock = clock;
    lag = wall.getAsLong() - clock.getAsLong();
    lapStart = wall.getAsLong();
    double[] costs = new double[5];
    for (int i = 0; i < costs.length; i++) {
      nanos[CALIBRATION] = 0;
      for (int lap = 0; lap < CALIBRATION_LAPS; lap++) {
        chargeTo(CALIBRATION);
      }
      costs[i] = (double) nanos[CALIBRATION] / CALIBRATION_LAPS;
    }
    Arrays.sort(costs);
    lapCost = costs[costs.length / 2];
    chargeTo(KERNEL);
  }

  static int variant(int index) {
    return FIRST_VARIANT + index;
  }

  /** Components whose paths differ only in their numbers, like a fleet's taxis, share one. */
  int accountOf(String path) {
    chargeTo(CALIBRATION);
    int found = accounts.computeIfAbsent(groupOf(path), this::open);
    chargeTo(KERNEL);
    return found;
  }

  /** A multi-fidelity model's time is the selection model's, until it charges a variant. */
  int accountOfTarget(String path) {
    chargeTo(CALIBRATION);
    targets.add(groupOf(path));
    chargeTo(KERNEL);
    return SELECTION;
  }

  private static String groupOf(String path) {
    return path.replaceAll("[0-9]+", "*");
  }

  private int open(String group) {
    components.add(group);
    int opened = FIRST_COMPONENT + components.size() - 1;
    if (opened == nanos.length) {
      nanos = Arrays.copyOf(nanos, 2 * opened);
      laps = Arrays.copyOf(laps, 2 * opened);
    }
    return opened;
  }

  /** Ends the running lap, and charges the time from now on to this account. */
  void chargeTo(int next) {
    long now = wall.getAsLong();
    long lap = now - lapStart;
    if (lap > SUSPICIOUS_LAP_NANOS) {
      long newLag = now - clock.getAsLong();
      lap -= Math.max(0, Math.min(lap, newLag - lag));
      lag = newLag;
      now = wall.getAsLong();
    }
    nanos[account] += lap;
    laps[account]++;
    lapStart = now;
    account = next;
  }

  /** Stops the clock, and gives the accounts of a run that used these variants. */
  Costs close(long[] transitions) {
    chargeTo(CALIBRATION);
    double[] componentNanos = new double[components.size()];
    Arrays.setAll(componentNanos, i -> nanos(FIRST_COMPONENT + i));
    double[] variantNanos = new double[transitions.length];
    Arrays.setAll(variantNanos, i -> nanos(variant(i)));
    return new Costs(
        components,
        componentNanos,
        String.join(", ", targets),
        variantNanos,
        transitions,
        nanos(KERNEL),
        nanos(SELECTION),
        nanos(EXCHANGE));
  }

  private double nanos(int of) {
    return Math.max(0, (double) nanos[of] - (double) laps[of] * lapCost);
  }
}
