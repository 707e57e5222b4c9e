package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Costs;
import dev.forerun.core.fidelity.internal.ReplicateBatch;
import dev.forerun.core.fidelity.internal.Runs;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** Runs a study's scenario on the simulator. */
final class ScenarioRuns implements Runs {
  private static final int TRACE_INTERVALS = 2000;
  private static final int ROUNDS_BETWEEN_LOOKS = 16;

  private record Traced(List<FidelityResult.Trace> traces, double end, String timeUnit) {}

  private final Scenario scenario;
  private final Parameters parameters;
  private final long studySeed;
  private final LongSupplier clock;

  ScenarioRuns(Scenario scenario, Parameters parameters, long studySeed, boolean wallClock) {
    this.scenario = scenario;
    this.parameters = parameters;
    this.studySeed = studySeed;
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    boolean hasCpuClock =
        threads.isCurrentThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled();
    clock = wallClock || !hasCpuClock ? System::nanoTime : threads::getCurrentThreadCpuTime;
  }

  @Override
  public long nanos() {
    return clock.getAsLong();
  }

  @Override
  public Outline outline(Switching switching) {
    Experiment experiment = scenario.build(parameters);
    Switchboard board = new Switchboard(switching);
    var unused = start(experiment, board, new Seed(0, 0));
    return new Outline(experiment.measureNames(), board.variants());
  }

  @Override
  public ReplicateBatch.Run timed(Switching switching, Seed seed) {
    long wallStart = System.nanoTime();
    long start = nanos();
    Switchboard board = new Switchboard(switching);
    Experiment experiment = scenario.build(parameters);
    run(experiment, start(experiment, board, seed), Long.MAX_VALUE);
    double[] measures = experiment.measures();
    long spent = nanos() - start;
    long wall = System.nanoTime() - wallStart;
    for (int i = 0; i < measures.length; i++) {
      if (!Double.isFinite(measures[i])) {
        throw new RunFailedException(
            "the measure '%s' is %s in replicate %s (region: %s); make it a number in every run"
                .formatted(
                    experiment.measureNames().get(i), measures[i], seed.replicate(), switching));
      }
    }
    boolean allHigh = board.switches() == 0 && board.beganHigh();
    return new ReplicateBatch.Run(measures, spent, wall, board.switches(), allHigh, "");
  }

  @Override
  public Costs metered(Switching rule, Seed seed, long wallNanosAllowed) {
    return costs(new Switchboard(rule), seed, wallNanosAllowed);
  }

  @Override
  public Costs shadowed(Switching rule, Seed seed, long wallNanosAllowed) {
    return costs(new Switchboard(rule).shadowing(), seed, wallNanosAllowed);
  }

  private Costs costs(Switchboard board, Seed seed, long wallNanosAllowed) {
    Meter meter = new Meter(System::nanoTime, clock);
    Experiment experiment = scenario.build(parameters);
    run(experiment, start(experiment, board.metered(meter), seed), wallNanosAllowed);
    return meter.close(board.transitions());
  }

  @Override
  public long rehearse(Switching switching, Seed seed, long wallNanosAllowed) {
    Experiment experiment = scenario.build(parameters);
    Simulator simulator = start(experiment, new Switchboard(switching), seed);
    run(experiment, simulator, wallNanosAllowed);
    return simulator.transitions();
  }

  private Simulator start(Experiment experiment, Switchboard board, Seed seed) {
    return new Simulator(
        experiment.model(), board, RandomStream.of(studySeed, seed.stream(), seed.replicate()));
  }

  private static void run(Experiment experiment, Simulator simulator, long wallNanosAllowed) {
    long start = System.nanoTime();
    while (someRounds(experiment, simulator)) {
      if (wallNanosAllowed < Long.MAX_VALUE && System.nanoTime() - start > wallNanosAllowed) {
        return;
      }
    }
  }

  private static boolean someRounds(Experiment experiment, Simulator simulator) {
    for (int i = 0; i < ROUNDS_BETWEEN_LOOKS; i++) {
      if (!experiment.goesOn(simulator)) {
        return false;
      }
      simulator.round();
    }
    return true;
  }

  @Override
  public FidelityResult.SampleRun sample(Switching rule, Seed seed) {
    Switchboard board = new Switchboard(rule).keepingTimeline();
    Traced switching = traced(board, seed);
    Traced high = rule.isAllHigh() ? switching : traced(new Switchboard(Switching.allHigh()), seed);
    List<Switch> timeline = board.timeline();
    boolean whole = timeline.size() == board.switches();
    double end = whole ? switching.end() : timeline.get(timeline.size() - 1).time();
    return new FidelityResult.SampleRun(
        high.traces(), switching.traces(), timeline, end, switching.timeUnit());
  }

  /** Reads the traces at even intervals, each time after all the events so far. */
  private Traced traced(Switchboard board, Seed seed) {
    Experiment experiment = scenario.build(parameters);
    Simulator simulator = start(experiment, board, seed);
    List<DoubleSupplier> readers =
        experiment.traces().values().stream()
            .flatMap(List::stream)
            .map(Experiment.Coordinate::value)
            .toList();
    double[] times = new double[TRACE_INTERVALS + 1];
    double[][] rows = new double[readers.size()][times.length];
    int count = 0;
    for (boolean stopped = false; count < times.length && !stopped; count++) {
      double time = experiment.until() * ((double) count / TRACE_INTERVALS);
      while (simulator.hasEventBy(time) && experiment.goesOn(simulator)) {
        simulator.round();
      }
      stopped = simulator.hasEventBy(time);
      times[count] = stopped ? simulator.time() : time;
      for (int i = 0; i < rows.length; i++) {
        rows[i][count] = readers.get(i).getAsDouble();
      }
    }
    return new Traced(
        tracesOf(experiment, Arrays.copyOf(times, count), rows),
        times[count - 1],
        experiment.timeUnit());
  }

  private static List<FidelityResult.Trace> tracesOf(
      Experiment experiment, double[] times, double[][] rows) {
    List<FidelityResult.Trace> traces = new ArrayList<>();
    int row = 0;
    for (var trace : experiment.traces().entrySet()) {
      double[][] values = new double[trace.getValue().size()][];
      for (int i = 0; i < values.length; i++) {
        values[i] = Arrays.copyOf(rows[row++], times.length);
      }
      List<String> labels = trace.getValue().stream().map(Experiment.Coordinate::label).toList();
      traces.add(new FidelityResult.Trace(trace.getKey(), labels, times, values));
    }
    return traces;
  }
}
