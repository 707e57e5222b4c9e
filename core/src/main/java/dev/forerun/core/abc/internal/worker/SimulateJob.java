package dev.forerun.core.abc.internal.worker;

import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.internal.problem.Simulators;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Simulates data at given parameters. After a timeout the answer is short of the rest. */
final class SimulateJob implements InferenceRunner.Job {
  /** No generation has this stream. */
  private static final int STREAM = -1;

  private final Simulators simulators;
  private final InferenceTask.Simulate task;
  private final List<double[]> outputs = new ArrayList<>();
  private @Nullable String firstFailure;

  SimulateJob(Simulators simulators, InferenceTask.Simulate task) {
    this.simulators = simulators;
    this.task = task;
  }

  @Override
  public InferenceReply run(TaskContext context) throws Simulators.GivenUp {
    for (int i = 0; i < task.models().length && !context.isCancelled(); i++) {
      int model = task.models()[i];
      RandomStream random = RandomStream.of(task.seed(), STREAM, task.firstIndex() + i);
      try {
        outputs.add(simulators.measured(model, task.values()[i], random));
      } catch (Simulators.GivenUp | ModelUnavailableException e) {
        throw e;
      } catch (Exception | Error e) {
        fail(Simulators.causeOf(e));
      }
    }
    return reply();
  }

  @Override
  public InferenceReply failRunningSimulation(String cause) {
    fail(cause);
    return reply();
  }

  private void fail(String cause) {
    if (firstFailure == null) {
      int i = outputs.size();
      firstFailure = simulators.describe(cause, task.models()[i], task.values()[i]);
    }
    outputs.add(Particle.NONE);
  }

  private InferenceReply reply() {
    return new InferenceReply.Simulated(outputs.toArray(double[][]::new), firstFailure);
  }
}
