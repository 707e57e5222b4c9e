package dev.forerun.core.internal.problem;

import dev.forerun.core.internal.work.TaskRunner;
import org.jspecify.annotations.Nullable;

/** What every method's tasks share on a worker: its models, and their timeout. */
public abstract class SimulationRunner<T, R> implements TaskRunner<T, R> {
  protected final Simulators simulators;

  protected SimulationRunner(Simulators simulators) {
    this.simulators = simulators;
  }

  /** The running task's result, with the simulation that it is in counted as timed out. */
  protected abstract R timedOut();

  @Override
  public final @Nullable R resultIfOverdue() {
    return simulators.giveUpIfOverdue() ? timedOut() : null;
  }

  @Override
  public final void abort() {
    simulators.abort();
  }

  @Override
  public final void close() {
    simulators.close();
  }
}
