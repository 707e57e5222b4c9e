package dev.forerun.core.lineage.internal;

import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.lineage.PopulationModel;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.summary.Findings;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a lineage study's tasks. The simulator is null where the events come from outside. */
public record LineageWorkload(Design design, @Nullable PopulationSource simulator)
    implements Workload<LineageTask, LineageResult> {
  /** Medium fidelity takes the streams from 0 up, one for each trajectory. */
  private static final long MODEL_STREAM = -1;

  @Override
  public Class<LineageTask> taskType() {
    return LineageTask.class;
  }

  @Override
  public Class<LineageResult> resultType() {
    return LineageResult.class;
  }

  @Override
  public TaskRunner<LineageTask, LineageResult> openRunner() {
    List<RareEvent> events = design.events();
    PopulationModel model = simulator == null ? null : simulator.factory().get();
    return new TaskRunner<>() {
      @Override
      public void close() {
        release(model);
      }

      @Override
      public LineageResult run(LineageTask task, TaskContext context) {
        if (task instanceof LineageTask.Advance advance) {
          return advance(advance, events.get(advance.from().plan().event()));
        }
        if (task instanceof LineageTask.LookBack back) {
          return new LineageResult.Timed(
              Timing.of(events.get(0), back.initialPopulation(), back.events(), back.everyRow()));
        }
        return new LineageResult.Simulated(
            simulate((LineageTask.Simulate) task, Objects.requireNonNull(model)));
      }
    };
  }

  /** A model may own a process. */
  private static void release(@Nullable PopulationModel model) {
    try {
      if (model instanceof AutoCloseable owner) {
        owner.close();
      }
    } catch (Exception e) {
      throw new RunFailedException("the model failed to close: " + e, e);
    }
  }

  private static LineageResult advance(LineageTask.Advance task, RareEvent event) {
    Analyzer analyzer = task.from().resume(event);
    analyzer.accept(task.events());
    if (task.last()) {
      analyzer.end();
    }
    return analyzer.result();
  }

  /** Runs the first trajectory on this thread. */
  public Findings simulateHere(double[] parameters) {
    PopulationModel model = Objects.requireNonNull(simulator).factory().get();
    try {
      return simulate(new LineageTask.Simulate(0, parameters), model);
    } finally {
      release(model);
    }
  }

  private Findings simulate(LineageTask.Simulate task, PopulationModel model) {
    Parameters parameters =
        new Parameters(Objects.requireNonNull(simulator).parameters(), task.parameters());
    String which =
        "trajectory "
            + (task.trajectory() + 1)
            + (parameters.names().isEmpty() ? "" : " (" + parameters + ")");
    try {
      long population = model.initialPopulation(parameters);
      DirectAnalysis analysis = new DirectAnalysis(design, task.trajectory(), population);
      OrderedRows rows = new OrderedRows(design, population, analysis);
      RandomStream random =
          RandomStream.of(design.settings().seed(), MODEL_STREAM, task.trajectory());
      model.simulate(parameters, random, rows);
      return rows.compared(analysis.finish());
    } catch (InputException e) {
      throw new InputException(which + ": " + e.getMessage(), e);
    } catch (Exception e) {
      throw new RunFailedException(
          "%s failed, and leaving it out would bias the result: %s"
              .formatted(which, e instanceof RunFailedException ? e.getMessage() : e),
          e);
    }
  }
}
