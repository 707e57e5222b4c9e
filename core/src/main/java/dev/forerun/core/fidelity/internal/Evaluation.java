package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.FidelityProgress;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityStudy;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A fidelity study as it is carried out, and the workload of its workers. */
public record Evaluation(
    Runs runs, Bounds bounds, @Nullable SearchSpace search, int replicates, Duration warmUp)
    implements Workload<ReplicateBatch, ReplicateBatch.Reply> {
  /** What every {@link FidelityStudy} is. */
  public interface Source {
    Evaluation evaluation();
  }

  /** The study with its settings as they are now. */
  public static Evaluation of(FidelityStudy study) {
    return ((Source) study).evaluation();
  }

  /** Builds and starts the model on this thread, and checks the rule and the search against it. */
  public void check() {
    var unused = runs.outline(bounds.rule());
    if (search != null) {
      var unusedExplorer = new Explorer(search, bounds.list());
    }
  }

  /** The measures of the first replicate under the study's rule, run on this thread. */
  public Map<String, Double> runOnce() {
    List<String> names = runs.outline(bounds.rule()).measures();
    double[] values = runs.timed(bounds.rule(), new Runs.Seed(0, 0)).measures();
    Map<String, Double> measures = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      measures.put(names.get(i), values[i]);
    }
    return measures;
  }

  /** Runs the study and waits. The listener is called on this thread. An interrupt cancels it. */
  public FidelityResult run(
      TaskPool<ReplicateBatch, ReplicateBatch.Reply> pool, Consumer<FidelityProgress> listener) {
    Evaluator evaluator = new Evaluator(pool, bounds, replicates, listener);
    return search == null ? evaluator.evaluate() : evaluator.search(search);
  }

  @Override
  public Class<ReplicateBatch> taskType() {
    return ReplicateBatch.class;
  }

  @Override
  public Class<ReplicateBatch.Reply> resultType() {
    return ReplicateBatch.Reply.class;
  }

  @Override
  public TaskRunner<ReplicateBatch, ReplicateBatch.Reply> openRunner() {
    return new BatchRunner(runs, bounds, warmUp);
  }
}
