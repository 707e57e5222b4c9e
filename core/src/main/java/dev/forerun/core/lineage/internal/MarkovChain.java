package dev.forerun.core.lineage.internal;

import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LowFidelity;
import dev.forerun.core.lineage.LowFidelity.Lump;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.chain.CountRanges;
import dev.forerun.core.lineage.internal.chain.MassTable;
import dev.forerun.core.lineage.internal.chain.Overflow;
import dev.forerun.core.lineage.internal.chain.Window;
import dev.forerun.core.lineage.internal.events.Chances;
import dev.forerun.core.lineage.internal.events.Recorder;
import dev.forerun.core.lineage.internal.limits.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Low fidelity (Pienaar 2018): the distribution of the mutant count, pushed through each event. */
public final class MarkovChain implements Analyzer {
  private static final int LEADING_COLUMNS = 3;
  private static final List<String> COLUMNS =
      Stream.concat(
              Stream.of("population", "probability_any", "expected_mutants"),
              CountRanges.NAMES.stream())
          .toList();

  private static final int FLOOR_CAP = 512;
  private static final int SHORTEST_LEAP = 128;

  /** A leap changes the population by one part in this at most, for a relative error near 1e-7. */
  private static final int LEAPS_PER_DOUBLING = 2048;

  private static final double MOVES_PER_LEAP = 8;

  private final AnalysisPlan plan;
  private final RareEvent event;
  private final Overflow overflow;
  private final Recorder recorder;
  private Window window;

  /**
   * Paths that move one step at a time cannot cross, so a chain that is held down has a mutant only
   * when the true one has: a lower bound that needs nothing from beyond the cap.
   */
  private @Nullable Window floor;

  private long population;
  private boolean waiting;
  private int cap;

  MarkovChain(Checkpoint.Chain state, RareEvent event) {
    this.event = event;
    plan = state.plan();
    population = state.population();
    waiting = state.waiting();
    cap = state.cap();
    window = new Window(state.window());
    floor = state.floor().isEmpty() ? null : new Window(state.floor().get(0));
    overflow = new Overflow(state.overflow());
    recorder = new Recorder(state.recorder());
  }

  @Override
  public LineageResult result() {
    return new LineageResult.Low(checkpoint(), estimate());
  }

  Checkpoint.Chain checkpoint() {
    return new Checkpoint.Chain(
        plan,
        population,
        waiting,
        cap,
        window.state(),
        floor == null ? List.of() : List.of(floor.state()),
        overflow.state(),
        recorder.state());
  }

  @Override
  public void accept(Events batch) {
    for (int row = 0; row < batch.rows(); row++) {
      if (waiting && batch.times()[row] > plan.oneMutantAt()) {
        plantMutant();
      }
      recorder.reach(batch.times()[row], this::row);
      if (waiting) {
        population += batch.divisions()[row] - batch.deaths()[row];
      } else {
        apply(true, batch.divisions()[row]);
        apply(false, batch.deaths()[row]);
      }
    }
  }

  @Override
  public void end() {
    if (waiting) {
      plantMutant();
    }
  }

  private void plantMutant() {
    recorder.reach(plan.oneMutantAt(), this::row);
    window = new Window(Window.State.certain(population > 0 ? 1 : 0));
    waiting = false;
  }

  private void apply(boolean division, long count) {
    for (long left = count; left > 0; ) {
      Tasks.stopIfInterrupted();
      long events = left < SHORTEST_LEAP ? 1 : leapLength(division, left);
      if (events == 1 && floor == null && window.high() + MassTable.LONGEST_RUN <= cap) {
        events = window.runLength(event, division, population, left);
      }
      advance(window, division, events);
      if (floor != null) {
        advance(floor, division, events);
        overflow.drift(event, division, population, events);
      }
      population += division ? events : -events;
      left -= events;
      enforceCap();
    }
  }

  private long leapLength(boolean division, long left) {
    int reach = Math.max(window.high(), floor == null ? 0 : floor.high()) + Window.LEAP_REACH;
    if (!(event instanceof Mutation) || reach > population / 2) {
      return 1;
    }
    double rate = Chances.of(event, division, reach, (double) population);
    long events =
        Math.min(Math.min(left, population / LEAPS_PER_DOUBLING), (long) (MOVES_PER_LEAP / rate));
    return events < SHORTEST_LEAP ? 1 : events;
  }

  private void advance(Window chain, boolean division, long events) {
    if (events >= SHORTEST_LEAP && event instanceof Mutation mutation) {
      double middle = population + (division ? 0.5 : -0.5) * (events - 1);
      double harmonicMean = middle - ((double) events * events - 1) / (12 * middle);
      chain.leap(mutation, division, harmonicMean, events);
    } else if (events > 1) {
      chain.run(event, division, population, (int) events);
    } else {
      chain.step(event, division, population);
    }
  }

  private void enforceCap() {
    if (population > Limits.EXACT_POPULATION && plan.maxMutants() == 0) {
      cap = Limits.LARGE_CAP;
    }
    if (floor == null && window.high() > cap) {
      floor = new Window(window.state());
    }
    if (floor != null) {
      floor.clamp(Math.min(cap, FLOOR_CAP));
      overflow.exchange(window, cap);
    }
  }

  public LowFidelity estimate() {
    double[] now = row();
    double any = now[1];
    Overflow.State beyond = overflow.state();
    double lower = floor == null ? any : Math.max(floor.probabilityAny(), any - beyond.entered());
    double upper = population == 0 ? 0 : any + beyond.returned() + window.dropped();
    return new LowFidelity(
        any,
        Math.min(lower, any),
        Math.min(upper, 1),
        now[2],
        Arrays.stream(window.toArray()).map(p -> Math.min(1, Math.max(0, p))).toArray(),
        beyond.lumps(),
        Math.min(1, beyond.entered()),
        recorder.timeline(
            COLUMNS,
            row(plan.initialPopulation(), new Window(Window.State.certain(0)), List.of()),
            now));
  }

  private double[] row() {
    return row(population, window, overflow.state().lumps());
  }

  private static double[] row(long population, Window distribution, List<Lump> lumps) {
    double[] ranges = CountRanges.sum(distribution);
    double mean = distribution.mean();
    for (Lump lump : lumps) {
      ranges[CountRanges.of(lump.mutants())] += lump.probability();
      mean += lump.mutants() * lump.probability();
    }
    double[] row = new double[COLUMNS.size()];
    row[0] = (double) population;
    row[1] = Math.min(1, Arrays.stream(ranges).skip(1).sum());
    row[2] = mean;
    System.arraycopy(ranges, 0, row, LEADING_COLUMNS, ranges.length);
    return row;
  }
}
