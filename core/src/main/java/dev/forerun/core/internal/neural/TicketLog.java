package dev.forerun.core.internal.neural;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.neural.likelihood.SimulatedData;
import dev.forerun.core.internal.problem.Comparison;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tickets that a run has handed out, and the simulations that have come back. */
final class TicketLog {
  private static final int NOISE_STREAM = 3;

  private final List<@Nullable Simulation> byTicket = new ArrayList<>();
  private final BitSet finished = new BitSet();
  private int count;
  private int successes;
  private double seconds;

  /** Tickets below this have been handed out. */
  int issued() {
    return byTicket.size();
  }

  void issueUpTo(int ticket) {
    while (byTicket.size() < ticket) {
      byTicket.add(null);
    }
  }

  void add(Simulation simulation) {
    issueUpTo(simulation.ticket() + 1);
    byTicket.set(simulation.ticket(), simulation);
    finished.set(simulation.ticket());
    count++;
    successes += simulation.failed() ? 0 : 1;
    seconds += simulation.seconds();
  }

  int finished() {
    return count;
  }

  int successes() {
    return successes;
  }

  double meanSeconds() {
    return count == 0 ? Double.NaN : seconds / count;
  }

  /** Every ticket below this has finished. */
  int prefix() {
    return finished.nextClearBit(0);
  }

  /** In rising order. */
  int[] unfinishedBelow(int ticket) {
    return IntStream.iterate(prefix(), i -> i < ticket, i -> finished.nextClearBit(i + 1))
        .toArray();
  }

  Simulation get(int ticket) {
    return requireNonNull(byTicket.get(ticket));
  }

  /** All of these tickets must have finished. */
  List<Simulation> between(int from, int to) {
    return IntStream.range(from, to).mapToObj(this::get).toList();
  }

  /** The simulation as it would have been measured. Each index has noise of its own. */
  static SimulatedData measured(Problem problem, Simulation simulation, long index) {
    Comparison comparison = problem.comparison();
    double[] outputs = simulation.outputs();
    try {
      comparison.checkOutputs(outputs);
      if (comparison.noise() == null) {
        // A user's statistics may sort in place.
        double[] own = comparison.hasSummaryStatistics() ? outputs.clone() : outputs;
        return new SimulatedData(simulation.values(), comparison.summarise(own));
      }
      double[] noisy =
          comparison.measure(
              outputs,
              problem.space(0).named(simulation.values()),
              RandomStream.of(problem.seed(), NOISE_STREAM, index));
      double[] data = Vectors.select(noisy, comparison.comparedIndices());
      boolean finite = Arrays.stream(data).allMatch(Double::isFinite);
      return new SimulatedData(simulation.values(), finite ? data : new double[0]);
    } catch (RuntimeException cannotBeMeasured) {
      return new SimulatedData(simulation.values(), new double[0]);
    }
  }
}
