package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * New data simulated from a posterior, as they would be measured.
 *
 * @param drawn with weights equal in size; negative for a draw from a particle whose weight is
 */
public record Prediction(Draws drawn, List<double[]> outputs, Optional<String> warning) {
  private static final int STREAM = -3;
  private static final int TASKS_PER_WORKER = 8;
  private static final int MOST_VALUES_A_TASK = 1_000_000;

  /** The same seed gives the same draws on any number of workers. Failed ones are left out. */
  public static Prediction simulate(
      Problem problem, Draws posterior, int draws, TaskPool<InferenceTask, InferenceReply> pool) {
    int[] chosen =
        Resampling.bySize(
            posterior.weights(), draws, RandomStream.of(problem.seed(), STREAM, 0).nextDouble());
    Draws drawn = posterior.select(chosen, new double[draws]);
    double[][] outputs = new double[draws][];
    String failure = simulateAll(problem, drawn, outputs, pool);
    int[] kept = IntStream.range(0, draws).filter(i -> outputs[i].length > 0).toArray();
    double[] signs =
        Arrays.stream(kept).mapToDouble(i -> Math.signum(posterior.weights()[chosen[i]])).toArray();
    double total = Arrays.stream(signs).sum();
    if (!(total > 0)) {
      throw new RunFailedException(
          failure == null
              ? "negative weights outweigh the rest; ask for more draws"
              : "every simulation failed, the first with: " + failure);
    }
    return new Prediction(
        drawn.select(kept, Arrays.stream(signs).map(sign -> sign / total).toArray()),
        Arrays.stream(kept).mapToObj(i -> outputs[i]).toList(),
        Optional.ofNullable(failure)
            .map(
                cause ->
                    (draws - kept.length)
                        + " of "
                        + draws
                        + " simulations failed and are left out; the first: "
                        + cause));
  }

  /** Fills in the outputs, and returns the first failure. */
  private static @Nullable String simulateAll(
      Problem problem,
      Draws drawn,
      double[][] outputs,
      TaskPool<InferenceTask, InferenceReply> pool) {
    int bySize = MOST_VALUES_A_TASK / problem.comparison().observedOutputs().length;
    int size = Math.max(1, Math.min(bySize, drawn.size() / (TASKS_PER_WORKER * pool.workers())));
    List<InferenceTask.Simulate> tasks = new ArrayList<>();
    for (int from = 0; from < drawn.size(); from += size) {
      tasks.add(task(problem, drawn, from, Math.min(drawn.size(), from + size)));
    }
    String failure = null;
    while (!tasks.isEmpty()) {
      List<InferenceReply> replies = pool.runAll(tasks, List.of());
      List<InferenceTask.Simulate> cutShort = new ArrayList<>();
      for (int i = 0; i < tasks.size(); i++) {
        InferenceReply.Simulated reply = (InferenceReply.Simulated) replies.get(i);
        int from = (int) tasks.get(i).firstIndex();
        int done = reply.outputs().length;
        System.arraycopy(reply.outputs(), 0, outputs, from, done);
        failure = failure == null ? reply.firstFailure() : failure;
        if (done < tasks.get(i).models().length) {
          cutShort.add(task(problem, drawn, from + done, from + tasks.get(i).models().length));
        }
      }
      tasks = cutShort;
    }
    return failure;
  }

  private static InferenceTask.Simulate task(Problem problem, Draws drawn, int from, int to) {

    return new InferenceTask.Simulate(
        problem.seed(),
        from,
        Arrays.copyOfRange(drawn.models(), from, to),
        Arrays.copyOfRange(drawn.values(), from, to));
  }

  public WeightedSample sampleOf(int output) {
    return new WeightedSample(
        outputs.stream().mapToDouble(row -> row[output]).toArray(), drawn.weights());
  }
}
