package dev.forerun.studies.internal.infer.abc;

import dev.forerun.actors.internal.pool.Background;
import dev.forerun.actors.internal.pool.Causes;
import dev.forerun.core.abc.internal.AbcSettings;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.PopulationSize;
import dev.forerun.core.abc.internal.StopRules;
import dev.forerun.core.abc.internal.worker.DryRun;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.kind.ModelTrial;
import dev.forerun.studies.internal.kind.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;

/** {@code forerun check} for an inference: runs each model once, and says what a run would do. */
record AbcCheck(AbcStudy abc, Terminal terminal) {

  private static final int POLL_MILLIS = 100;

  void run() {
    for (int model = 0; model < abc.problem().models().size(); model++) {
      tryModel(model);
    }
    AbcSettings sampler = abc.settings();
    PopulationSize population = sampler.population();
    String levels = abc.problem().comparison().noise() == null ? "thresholds" : "temperatures";
    terminal
        .out()
        .println(
            "A run would fit %s to %s observed values, with %s scheduling and %s particles a generation."
                .formatted(
                    String.join(", ", abc.problem().parameterNames()),
                    abc.problem().comparison().size(),
                    abc.scheduling(),
                    population.isAdaptive()
                        ? population.min() + " to " + population.max()
                        : population.min()));
    terminal
        .out()
        .println(
            sampler.thresholds().length > 0
                ? "Its %s are %s."
                    .formatted(
                        levels,
                        Arrays.stream(sampler.thresholds())
                            .mapToObj(Numbers::plain)
                            .collect(Collectors.joining(", ")))
                : "It chooses its %s as it goes, from a first sample of the prior."
                    .formatted(levels));
    terminal.out().println("It stops " + String.join(", or ", stopRules()) + ".");
  }

  private List<String> stopRules() {
    StopRules stop = abc.stop();
    List<String> rules = new ArrayList<>();
    if (abc.lastGeneration() < Integer.MAX_VALUE) {
      rules.add("after " + abc.lastGeneration() + " generations");
    }
    if (abc.problem().comparison().noise() != null) {
      rules.add("at temperature 1");
    }
    if (stop.threshold() >= 0) {
      rules.add("at threshold " + Numbers.plain(stop.threshold()));
    }
    if (stop.acceptanceRate() > 0) {
      rules.add("below an acceptance rate of " + Numbers.percent(stop.acceptanceRate()));
    }
    if (stop.simulations() < Long.MAX_VALUE) {
      rules.add("after " + stop.simulations() + " simulations");
    }
    if (Double.isFinite(stop.wallSeconds())) {
      rules.add("after " + Numbers.duration(stop.wallSeconds()));
    }
    return rules;
  }

  private void tryModel(int model) {
    String name =
        abc.problem().modelChoice()
            ? "The model " + abc.problem().models().get(model).name()
            : "The model";
    LeaseResult batch =
        ModelTrial.firstSuccess(
            ticket -> simulate(model, ticket),
            tried -> tried.failures() == 0 ? null : String.valueOf(tried.firstFailure()),
            terminal);
    String outcome =
        batch.candidates().stream()
            .map(
                p ->
                    " at %s, with a distance of %s"
                        .formatted(
                            abc.problem().space(model).named(p.values()),
                            Numbers.plain(p.distance())))
            .findFirst()
            .orElse(", with an infinite distance");
    terminal.out().println(name + " ran in " + Numbers.duration(batch.seconds()) + outcome + ".");
  }

  /** On a thread of its own, so that the study's timeout holds here too. */
  private LeaseResult simulate(int model, int ticket) {
    try (TaskRunner<InferenceTask, InferenceReply> runner =
        new InferenceWorkload(abc).openRunner()) {
      FutureTask<LeaseResult> task = new FutureTask<>(() -> DryRun.ticket(runner, model, ticket));
      Background.run(task);
      terminal.progress(() -> "running the model once");
      while (true) {
        try {
          return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (runner.resultIfOverdue() instanceof LeaseResult overdue) {
            task.cancel(true);
            runner.abort();
            return overdue;
          }
        }
      }
    } catch (Exception e) {
      Throwable cause = e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e;
      throw Causes.exception(Causes.describe(cause), cause instanceof InputException);
    } finally {
      terminal.endProgress();
    }
  }
}
