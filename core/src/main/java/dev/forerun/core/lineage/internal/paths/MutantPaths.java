package dev.forerun.core.lineage.internal.paths;

import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.Timeline;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Independent paths of the mutant count, each given that a first mutation has happened by now.
 *
 * <p>The probability F of that condition is known exactly and weighs every path, so the relative
 * error does not grow as mutation gets rarer. The stream's length is unknown, so the condition is
 * kept up as in reservoir sampling: when F grows to F', a path is replaced with probability 1 - F /
 * F' by one whose first mutation falls in the new events. Paths without mutants are never visited.
 */
public final class MutantPaths {
  /** The arrays describe the paths that have mutants now. */
  public record State(
      int size,
      double hazard,
      int[] ids,
      long[] mutants,
      double[] since,
      double[] periods,
      List<Trace.State> traces) {
    public static State empty(int size) {
      List<Trace.State> traces = Collections.nCopies(Math.min(size, TRACED), Trace.State.empty());
      return new State(size, 0, new int[0], new long[0], new double[0], new double[0], traces);
    }
  }

  /** How the totals over all paths changed in a stretch: entry i + 1 is the change in piece i. */
  public record Changes(long[] withMutants, double[] mutants) {}

  private static final int TRACED = 256;
  private static final int PATHS_OF_EACH_FATE = 5;
  private static final long ABOUT_TO_MUTATE = -1;

  private final long[] mutants;
  private final double[] since;
  private final int[] living;
  private final int[] starting;
  private final int[] changing;
  private final long[] due;
  private final Trace[] traces;
  private final PeriodTally periods;
  private int livingCount;
  private int startingCount;
  private int changingCount;
  private double hazard;
  private double weight;

  public MutantPaths(State state) {
    mutants = new long[state.size()];
    since = new double[state.size()];
    starting = new int[state.size()];
    changing = new int[state.size()];
    due = new long[state.size()];
    living = Arrays.copyOf(state.ids(), state.size());
    livingCount = state.ids().length;
    for (int i = 0; i < livingCount; i++) {
      mutants[living[i]] = state.mutants()[i];
      since[living[i]] = state.since()[i];
    }
    traces = state.traces().stream().map(Trace::new).toArray(Trace[]::new);
    periods = new PeriodTally(state.periods());
    setHazard(state.hazard());
  }

  public State state() {
    return new State(
        mutants.length,
        hazard,
        livingIds().toArray(),
        livingIds().mapToLong(id -> mutants[id]).toArray(),
        livingIds().mapToDouble(id -> since[id]).toArray(),
        periods.state(),
        Arrays.stream(traces).map(Trace::state).toList());
  }

  private IntStream livingIds() {
    return Arrays.stream(living, 0, livingCount);
  }

  private void setHazard(double value) {
    hazard = value;
    weight = -Math.expm1(-hazard);
  }

  /** Gives exactly one mutant to every path, none of which has had any. */
  public void plant(double time) {
    setHazard(Double.POSITIVE_INFINITY);
    Arrays.fill(mutants, 1);
    Arrays.fill(since, time);
    Arrays.setAll(living, id -> id);
    livingCount = living.length;
    for (Trace trace : traces) {
      trace.add(time, 1);
    }
  }

  public Changes advance(RareEvent event, Stretch stretch, RandomStream random) {
    chooseStarters(stretch.hazard(), random);
    Jumps jumps = new Jumps(event, stretch, random);
    Changes changes = new Changes(new long[stretch.pieces() + 1], new double[stretch.pieces() + 1]);
    followLiving(stretch, jumps, changes);
    for (int i = 0; i < startingCount; i++) {
      mutants[starting[i]] = 0;
      living[livingCount++] = starting[i];
      expect(starting[i], jumps.firstMutation(), stretch.length());
    }
    while (changingCount > 0) {
      Tasks.stopIfInterrupted();
      changeEachOnce(stretch, jumps, changes);
    }
    forgetExtinct();
    return changes;
  }

  private void chooseStarters(double added, RandomStream random) {
    startingCount = 0;
    if (added > 0) {
      double gained = Math.exp(-hazard) * -Math.expm1(-added);
      choose(Math.log1p(gained / weight), random, this::replace);
      choose(added, random, this::mutateAgain);
      setHazard(hazard + added);
    }
  }

  /** Visits each path with probability 1 - exp(-rate), skipping the others at no cost. */
  private void choose(double rate, RandomStream random, IntConsumer chosen) {
    double id = Math.floor(random.nextExponential() / rate);
    while (id < mutants.length) {
      chosen.accept((int) id);
      id += 1 + Math.floor(random.nextExponential() / rate);
    }
  }

  private void replace(int id) {
    mutants[id] = 0;
    if (id < traces.length) {
      traces[id].clear();
    }
    mutateAgain(id);
  }

  private void mutateAgain(int id) {
    if (mutants[id] == 0) {
      mutants[id] = ABOUT_TO_MUTATE;
      starting[startingCount++] = id;
    }
  }

  private void followLiving(Stretch stretch, Jumps jumps, Changes changes) {
    int before = livingCount;
    livingCount = 0;
    long takenOver = 0;
    for (int i = 0; i < before; i++) {
      int id = living[i];
      long count = mutants[id];
      if (count == ABOUT_TO_MUTATE) {
        continue;
      }
      living[livingCount++] = id;
      changes.withMutants()[0]++;
      changes.mutants()[0] += (double) count;
      if (count == stretch.populationBefore(0) && stretch.finalPopulation() > 0) {
        takenOver++;
        trace(id, stretch.time(stretch.pieces() - 1), stretch.finalPopulation());
        mutants[id] = stretch.finalPopulation();
      } else {
        expect(id, jumps.next(count, 0), stretch.length());
      }
    }
    for (int piece = 0; takenOver > 0 && piece < stretch.pieces(); piece++) {
      long growth = stretch.populationBefore(piece + 1) - stretch.populationBefore(piece);
      changes.mutants()[piece + 1] += (double) takenOver * growth;
    }
  }

  /** Notes a path's next change, which counts only if it lies within the stretch. */
  private void expect(int id, long at, long length) {
    changing[changingCount] = id;
    due[changingCount] = at;
    // No branch, since the processor could not predict it.
    changingCount += (int) ((at - length) >>> 63);
  }

  /** One change of each path in turn: unlike those of one path, the processor can overlap them. */
  private void changeEachOnce(Stretch stretch, Jumps jumps, Changes changes) {
    int paths = changingCount;
    long length = stretch.length();
    changingCount = 0;
    for (int i = 0; i < paths; i++) {
      int id = changing[i];
      long at = due[i];
      int piece = stretch.pieceOf(at);
      if (mutants[id] == 0) {
        since[id] = stretch.time(piece);
        changes.withMutants()[piece + 1]++;
      }
      long count = mutants[id] += stretch.sign(piece);
      changes.mutants()[piece + 1] += stretch.sign(piece);
      trace(id, stretch.time(piece), count);
      if (count == 0) {
        changes.withMutants()[piece + 1]--;
        periods.add(stretch.time(piece) - since[id], weight / mutants.length);
        expect(id, jumps.mutationAfter(piece), length);
      } else {
        expect(id, jumps.next(count, at + 1), length);
      }
    }
  }

  private void forgetExtinct() {
    int before = livingCount;
    livingCount = 0;
    for (int i = 0; i < before; i++) {
      if (mutants[living[i]] > 0) {
        living[livingCount++] = living[i];
      }
    }
  }

  private void trace(int id, double time, long count) {
    if (id < traces.length) {
      traces[id].add(time, count);
    }
  }

  /** The probability of any mutant, its standard error and the mean, from totals over the paths. */
  public double[] row(long withMutants, double total, long population) {
    int size = mutants.length;
    // Half a path on either side, so that none or all of them does not claim certainty.
    double share = (withMutants + 0.5) / (size + 1);
    double error = population == 0 ? 0 : weight * Math.sqrt(share * (1 - share) / size);
    return new double[] {weight * withMutants / size, error, weight * total / size};
  }

  public double[] row(long population) {
    return row(livingCount, livingIds().mapToDouble(id -> (double) mutants[id]).sum(), population);
  }

  public MediumFidelity estimate(double time, long population, Timeline timeline) {
    PeriodTally ongoing = new PeriodTally(new double[0]);
    livingIds().forEach(id -> ongoing.add(time - since[id], weight / mutants.length));
    double[] row = row(population);
    return new MediumFidelity(
        row[0],
        row[1],
        row[2],
        // A count varies at least as much as whether it is 0, even if no path shows it.
        Math.max(weight * errorOfMean(), row[1]),
        periods.count() + ongoing.count(),
        periods.totalLength() + ongoing.totalLength(),
        PeriodTally.table(periods, ongoing),
        Stream.concat(paths(time, true), paths(time, false)).toList(),
        timeline);
  }

  private double errorOfMean() {
    int size = mutants.length;
    double mean = livingIds().mapToDouble(id -> (double) mutants[id]).sum() / size;
    double squares =
        livingIds().mapToDouble(id -> (mutants[id] - mean) * (mutants[id] - mean)).sum()
            + (size - livingCount) * mean * mean;
    return Math.sqrt(squares / size / Math.max(1, size - 1));
  }

  private Stream<MediumFidelity.Path> paths(double time, boolean withMutants) {
    return IntStream.range(0, traces.length)
        .filter(id -> !traces[id].isEmpty() && (mutants[id] > 0) == withMutants)
        .limit(PATHS_OF_EACH_FATE)
        .mapToObj(id -> traces[id].path(time, mutants[id]));
  }
}
