package dev.forerun.core.internal.problem;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.work.Memory;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.core.model.internal.BatchModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** One worker's models, and the stopwatch by which a simulation is given up as overdue. */
public final class Simulators implements AutoCloseable {
  private static final long IDLE = Long.MIN_VALUE;
  private static final long GIVEN_UP = Long.MIN_VALUE + 1;
  private static final int LONGEST_CAUSE = 2000;

  private final Problem problem;
  private final LongSupplier clock;
  private final List<BatchModel> costly = new ArrayList<>();
  private final Map<Integer, Model> cheap = new HashMap<>();
  private final AtomicLong startedAt = new AtomicLong(IDLE);

  /** Unwinds a thread whose task has been answered for it. */
  public static final class GivenUp extends Exception {
    private static final long serialVersionUID = 1L;
  }

  private Simulators(Problem problem, LongSupplier clock) {
    this.problem = problem;
    this.clock = clock;
  }

  public static Simulators open(Problem problem, LongSupplier clock) throws Exception {
    Simulators simulators = new Simulators(problem, clock);
    try {
      for (ModelSpec spec : problem.models()) {
        ModelFactory cheapFactory = spec.cheapFactory();
        if (cheapFactory != null) {
          simulators.cheap.put(simulators.costly.size(), cheapFactory.open());
        }
        simulators.costly.add(BatchModel.of(spec.factory().open()));
      }
      return simulators;
    } catch (Exception e) {
      simulators.close();
      throw e;
    }
  }

  public long now() {
    return clock.getAsLong();
  }

  public boolean hasCheap(int model) {
    return !cheap.isEmpty() && cheap.containsKey(model);
  }

  /** One checked output for each place of the data's layout, in an array of the caller's own. */
  public double[] outputs(int model, double[] values, RandomStream random) throws Exception {
    return Arrays.copyOf(checked(model, values, random), problem.layout().size());
  }

  /** The outputs as they would be measured, with the noise drawn where there is a noise model. */
  public double[] measured(int model, double[] values, RandomStream random) throws Exception {
    double[] outputs = checked(model, values, random);
    return problem.comparison().measure(outputs, problem.space(model).named(values), random);
  }

  private double[] checked(int model, double[] values, RandomStream random) throws Exception {
    double[] outputs = simulate(model, false, problem.space(model).named(values), random);
    problem.comparison().checkOutputs(outputs);
    return outputs;
  }

  /** The outputs unchecked, and in an array that the model may reuse. */
  public double[] simulate(int model, boolean useCheap, Parameters parameters, RandomStream random)
      throws Exception {
    Model simulator = useCheap ? requireNonNull(cheap.get(model)) : costly.get(model);
    return timed(() -> simulator.simulate(parameters, random));
  }

  /**
   * Hands a model a simulation ahead of time. Submit up to {@link #batchSize}, then call each in
   * order for what {@link #simulate} would give, or {@link #discard} the rest.
   */
  public Callable<double[]> submit(int model, Parameters parameters, RandomStream random) {
    Callable<double[]> submitted = costly.get(model).submit(parameters, random);
    return () -> timed(submitted);
  }

  public int batchSize() {
    int size = Integer.MAX_VALUE;
    for (BatchModel model : costly) {
      size = Math.min(size, model.batchSize());
    }
    return size;
  }

  /** Forgets the simulations that were submitted and not called. */
  public void discard() {
    costly.forEach(BatchModel::discard);
  }

  private double[] timed(Callable<double[]> simulation) throws Exception {
    if (Double.isInfinite(problem.timeoutSeconds())) {
      return simulation.call();
    }
    startedAt.set(now());
    double[] outputs;
    try {
      outputs = simulation.call();
    } catch (Exception | Error e) {
      stopTiming();
      throw e;
    }
    stopTiming();
    return outputs;
  }

  private void stopTiming() throws GivenUp {
    if (startedAt.getAndSet(IDLE) == GIVEN_UP) {
      throw new GivenUp();
    }
  }

  /** True at most once. The caller then owns the task's state: its thread will not touch it. */
  public boolean giveUpIfOverdue() {
    long start = startedAt.get();
    return start != IDLE
        && start != GIVEN_UP
        && (now() - start) * 1e-9 > problem.timeoutSeconds()
        && startedAt.compareAndSet(start, GIVEN_UP);
  }

  public String timeoutCause() {
    return "the simulation passed the timeout of " + Numbers.duration(problem.timeoutSeconds());
  }

  /** A failure in the model's own words, and where it happened. */
  public String describe(String cause, int model, double[] values) {
    String text =
        cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "..." : cause;
    return text + " (" + problem.place(model, values) + ")";
  }

  /** Throws a lack of memory on: it is the machine's fault, and says nothing of the parameters. */
  public static String causeOf(Throwable failure) {
    OutOfMemoryError exhausted = Memory.behind(failure);
    if (exhausted != null) {
      throw exhausted;
    }
    boolean worded = failure instanceof RunFailedException || failure instanceof InputException;
    String message = failure.getMessage();
    return worded && message != null ? message : failure.toString();
  }

  public void abort() {
    costly.forEach(Model::abort);
    cheap.values().forEach(Model::abort);
  }

  @Override
  public void close() {
    costly.forEach(Model::close);
    cheap.values().forEach(Model::close);
  }
}
