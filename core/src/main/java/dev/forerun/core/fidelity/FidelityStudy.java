package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.work.TaskPool;
import dev.forerun.core.work.TaskRunner;
import dev.forerun.core.work.Workload;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A scenario, and how to compare it with its all-high form. Set it up before running it. */
public final class FidelityStudy {
  private static final int MOST_REPLICATES = 1_000_000;
  private static final Duration LONGEST_WARM_UP = Duration.ofHours(1);

  private final Scenario scenario;
  private final Map<String, Double> parameters;
  private Switching switching = Switching.allHigh();
  private @Nullable RegionSearch search;
  private int replicates = 100;
  private long seed = 1;
  private boolean wallClock;
  private Duration warmUp = Duration.ofSeconds(4);

  private FidelityStudy(Scenario scenario) {
    this.scenario = scenario;
    parameters = new TreeMap<>(scenario.parameters());
  }

  /** Without a switching rule, the study only profiles the scenario. */
  public static FidelityStudy of(Scenario scenario) {
    return new FidelityStudy(scenario);
  }

  public FidelityStudy parameter(String name, double value) {
    Names.find("the scenario", "parameter", name, List.copyOf(parameters.keySet()));
    if (Double.isNaN(value)) {
      throw new InputException("the parameter '" + name + "' is NaN; give a number");
    }
    parameters.put(name, value);
    return this;
  }

  public FidelityStudy switching(Switching rule) {
    switching = rule;
    return this;
  }

  /** Searches from the rule's bounds, with half the replicates for each setting. */
  public FidelityStudy search(RegionSearch regionSearch) {
    search = regionSearch;
    return this;
  }

  /** How many pairs of runs to compare; 100 unless set. */
  public FidelityStudy replicates(int count) {
    if (count < 2 || count > MOST_REPLICATES) {
      throw new InputException("a study takes from 2 to 1,000,000 replicates, not " + count);
    }
    replicates = count;
    return this;
  }

  public FidelityStudy seed(long value) {
    seed = value;
    return this;
  }

  /** Times runs by the wall clock and not by their thread's CPU time, for models that wait. */
  public FidelityStudy wallClock() {
    wallClock = true;
    return this;
  }

  /** The most time that a worker spends warming up before it times anything; 4 s unless set. */
  public FidelityStudy warmUp(Duration longest) {
    if (longest.isNegative() || longest.compareTo(LONGEST_WARM_UP) > 0) {
      throw new InputException("the warm-up must be from 0 to 3,600 seconds");
    }
    warmUp = longest;
    return this;
  }

  /** Builds and starts the model on this thread, and checks the rule and the search against it. */
  public void check() {
    var unused = runs().outline(switching);
    if (search != null) {
      var unusedExplorer = new Explorer(search, switching);
    }
  }

  /** The measures of the first replicate under the study's rule, run on this thread. */
  public Map<String, Double> runOnce() {
    Runs runs = runs();
    List<String> names = runs.outline(switching).measures();
    double[] values = runs.timed(switching, new Runs.Seed(0, 0)).measures();
    Map<String, Double> measures = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      measures.put(names.get(i), values[i]);
    }
    return measures;
  }

  /** What the workers of this study need. */
  public Workload<?, ?> workload() {
    return new Work(runs(), switching, warmUp);
  }

  /**
   * Runs the study and waits. An interrupt cancels it.
   *
   * @param pool workers that were started with {@link #workload}
   * @param listener called on this thread
   */
  @SuppressWarnings("unchecked") // The pool's types are those of the workload.
  public FidelityResult run(TaskPool<?, ?> pool, Consumer<FidelityProgress> listener) {
    Evaluator evaluator =
        new Evaluator((TaskPool<Batch, Batch.Reply>) pool, switching, replicates, listener);
    return search == null ? evaluator.evaluate() : evaluator.search(search);
  }

  private Runs runs() {
    return new Runs(scenario, Parameters.of(parameters), seed, wallClock);
  }

  private record Work(Runs runs, Switching switching, Duration warmUp)
      implements Workload<Batch, Batch.Reply> {
    @Override
    public Class<Batch> taskType() {
      return Batch.class;
    }

    @Override
    public Class<Batch.Reply> resultType() {
      return Batch.Reply.class;
    }

    @Override
    public TaskRunner<Batch, Batch.Reply> openRunner() {
      return new BatchRunner(runs, switching, warmUp);
    }
  }
}
