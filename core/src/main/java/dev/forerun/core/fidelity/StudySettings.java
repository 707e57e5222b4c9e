package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Evaluation;
import dev.forerun.core.fidelity.internal.Names;
import dev.forerun.core.fidelity.internal.Runs;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A study's settings, which reach the other modules without showing in the API. */
final class StudySettings implements FidelityStudy, Evaluation.Source {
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

  StudySettings(Scenario scenario) {
    this.scenario = scenario;
    parameters = new TreeMap<>(scenario.parameters());
  }

  @Override
  public FidelityStudy parameter(String name, double value) {
    Names.find("the scenario", "parameter", name, List.copyOf(parameters.keySet()));
    if (Double.isNaN(value)) {
      throw new InputException("the parameter '" + name + "' is NaN; give a number");
    }
    parameters.put(name, value);
    return this;
  }

  @Override
  public FidelityStudy switching(Switching rule) {
    switching = rule;
    return this;
  }

  @Override
  public FidelityStudy search(RegionSearch regionSearch) {
    search = regionSearch;
    return this;
  }

  @Override
  public FidelityStudy replicates(int count) {
    if (count < 2 || count > MOST_REPLICATES) {
      throw new InputException("a study takes from 2 to 1,000,000 replicates, not " + count);
    }
    replicates = count;
    return this;
  }

  @Override
  public FidelityStudy seed(long value) {
    seed = value;
    return this;
  }

  @Override
  public FidelityStudy wallClock() {
    wallClock = true;
    return this;
  }

  @Override
  public FidelityStudy warmUp(Duration longest) {
    if (longest.isNegative() || longest.compareTo(LONGEST_WARM_UP) > 0) {
      throw new InputException("the warm-up must be from 0 to 3,600 seconds");
    }
    warmUp = longest;
    return this;
  }

  @Override
  public Evaluation evaluation() {
    Runs runs = new ScenarioRuns(scenario, Parameters.of(parameters), seed, wallClock);
    return new Evaluation(
        runs, switching.bounds(), search == null ? null : search.space(), replicates, warmUp);
  }
}
