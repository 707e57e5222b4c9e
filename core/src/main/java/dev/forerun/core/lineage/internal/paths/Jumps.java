package dev.forerun.core.lineage.internal.paths;

import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.events.Chances;
import dev.forerun.core.model.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the next event of a stretch that changes a replicate, without visiting those between. It
 * thins a Poisson process, so the result has exactly the law of stepping.
 */
final class Jumps {
  /**
   * @param gap the mean number of events between candidates
   * @param surely the least share of candidates that is accepted, wherever they fall
   */
  private record Pace(double gap, double surely) {}

  /** With candidates closer than this, stepping through each event is cheaper. */
  private static final double SHORTEST_GAP = 3;

  private static final int CACHED_COUNTS = 2048;

  private final RareEvent event;
  private final Stretch stretch;
  private final RandomStream random;
  private final long length;
  private final @Nullable Pace[] paces;

  Jumps(RareEvent event, Stretch stretch, RandomStream random) {
    this.event = event;
    this.stretch = stretch;
    this.random = random;
    length = stretch.length();
    paces = new Pace[(int) Math.min(stretch.smallest(), CACHED_COUNTS)];
  }

  /** The first event from this one on that changes so many mutants; else the length or more. */
  long next(long mutants, long from) {
    Pace pace = pace(mutants);
    if (pace.gap() < SHORTEST_GAP) {
      return step(mutants, from);
    }
    double position = (double) from + pace.gap() * random.nextExponential();
    double draw = random.nextDouble();
    // The rest is kept apart, so that the compiler inlines this much.
    return draw < pace.surely() ? (long) position : thin(mutants, pace, position, draw);
  }

  private long thin(long mutants, Pace pace, double firstPosition, double firstDraw) {
    double position = firstPosition;
    for (double draw = firstDraw; position < length; draw = random.nextDouble()) {
      long candidate = (long) position;
      if (draw < pace.surely() || hazardExceeds(chance(mutants, candidate), draw / pace.gap())) {
        return candidate;
      }
      position += pace.gap() * random.nextExponential();
    }
    return length;
  }

  private long step(long mutants, long from) {
    long at = from;
    while (at < length && random.nextDouble() >= chance(mutants, at)) {
      at++;
    }
    return at;
  }

  /** Whether -log(1 - p) is above the level. It lies between p and p / (1 - p). */
  private static boolean hazardExceeds(double p, double level) {
    return level < p || (level * (1 - p) < p && level < -Math.log1p(-p));
  }

  private double chance(long mutants, long at) {
    int piece = stretch.pieceOf(at);
    double population = (double) stretch.populationBefore(piece, at);
    return Chances.of(event, stretch.sign(piece) > 0, (double) mutants, population);
  }

  private Pace pace(long mutants) {
    if (mutants >= paces.length) {
      return computePace((double) mutants);
    }
    Pace known = paces[(int) mutants];
    if (known == null) {
      known = computePace((double) mutants);
      paces[(int) mutants] = known;
    }
    return known;
  }

  private Pace computePace(double mutants) {
    double smallest = (double) stretch.smallest();
    double largest = (double) stretch.largest();
    double a = Chances.of(event, true, mutants, smallest);
    double b = Chances.of(event, true, mutants, largest);
    double c = Chances.of(event, false, mutants, smallest);
    double d = Chances.of(event, false, mutants, largest);
    double most = Math.max(Math.max(a, b), Math.max(c, d));
    double gap = (1 - most) / most;
    return new Pace(gap, gap * Math.min(Math.min(a, b), Math.min(c, d)));
  }

  /** The event of a first mutation, given that there is one in the stretch. */
  long firstMutation() {
    double total = stretch.hazard();
    if (total >= 1) {
      return stretch.eventAtHazard(random.nextExponential() % total);
    }
    // Rejection from the uniform keeps every digit, however small the hazard.
    double level;
    do {
      level = total * random.nextDouble();
    } while (level >= total || random.nextExponential() < level);
    return stretch.eventAtHazard(level);
  }

  /** The next mutation after a piece of deaths that left no mutant, or else the length. */
  long mutationAfter(int piece) {
    double level = stretch.hazardThrough(piece) + random.nextExponential();
    return level < stretch.hazard() ? stretch.eventAtHazard(level) : length;
  }
}
