package dev.forerun.cli.internal.infer;

import dev.forerun.actors.internal.Background;
import dev.forerun.actors.internal.Causes;
import dev.forerun.cli.internal.Console;
import dev.forerun.core.abc.internal.Batch;
import dev.forerun.core.abc.internal.DryRun;
import dev.forerun.core.abc.internal.InferenceReply;
import dev.forerun.core.abc.internal.InferenceTask;
import dev.forerun.core.abc.internal.InferenceWorkload;
import dev.forerun.core.abc.internal.PopulationSize;
import dev.forerun.core.abc.internal.Problem;
import dev.forerun.core.abc.internal.StopRules;
import dev.forerun.core.abc.internal.Words;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;

/** {@code forerun check} for an inference: runs each model once, and says what a run would do. */
record InferCheck(Problem problem, Console console) {
  /** A model may fail for some parameters, so a first failure is not the last word. */
  private static final int TRIES = 10;

  private static final int POLL_MILLIS = 100;

  void run() {
    for (int model = 0; model < problem.models().size(); model++) {
      tryModel(model);
    }
    Problem.Sampler sampler = problem.sampler();
    PopulationSize population = sampler.population();
    String levels = problem.comparison().noise() == null ? "thresholds" : "temperatures";
    console
        .out()
        .println(
            "A run would fit %s to %s observed values, with %s scheduling and %s particles a generation."
                .formatted(
                    String.join(", ", problem.parameterNames()),
                    problem.comparison().size(),
                    problem.scheduling(),
                    population.isAdaptive()
                        ? population.min() + " to " + population.max()
                        : population.min()));
    console
        .out()
        .println(
            sampler.thresholds().length > 0
                ? "Its %s are %s."
                    .formatted(
                        levels,
                        Arrays.stream(sampler.thresholds())
                            .mapToObj(Words::number)
                            .collect(Collectors.joining(", ")))
                : "It chooses its %s as it goes, from a first sample of the prior."
                    .formatted(levels));
    console.out().println("It stops " + String.join(", or ", stopRules()) + ".");
  }

  private List<String> stopRules() {
    StopRules stop = problem.stop();
    List<String> rules = new ArrayList<>();
    if (problem.lastGeneration() < Integer.MAX_VALUE) {
      rules.add("after " + problem.lastGeneration() + " generations");
    }
    if (problem.comparison().noise() != null) {
      rules.add("at temperature 1");
    }
    if (stop.threshold() >= 0) {
      rules.add("at threshold " + Words.number(stop.threshold()));
    }
    if (stop.acceptanceRate() > 0) {
      rules.add("below an acceptance rate of " + Words.percent(stop.acceptanceRate()));
    }
    if (stop.simulations() < Long.MAX_VALUE) {
      rules.add("after " + stop.simulations() + " simulations");
    }
    if (Double.isFinite(stop.wallSeconds())) {
      rules.add("after " + Words.duration(stop.wallSeconds()));
    }
    return rules;
  }

  private void tryModel(int model) {
    String name =
        problem.modelChoice() ? "The model " + problem.models().get(model).name() : "The model";
    String firstFailure = null;
    for (int ticket = 0; ticket < TRIES; ticket++) {
      Batch batch = simulate(model, ticket);
      if (batch.failures() == 0) {
        if (firstFailure != null) {
          console.warn(
              ticket
                  + " of "
                  + (ticket + 1)
                  + " simulations failed, the first with: "
                  + firstFailure);
        }
        String outcome =
            batch.candidates().stream()
                .map(
                    p ->
                        " at "
                            + problem.space(model).named(p.values())
                            + ", with a distance of "
                            + Words.number(p.distance()))
                .findFirst()
                .orElse(", with an infinite distance");
        console.out().println(name + " ran in " + Words.duration(batch.seconds()) + outcome + ".");
        return;
      }
      firstFailure = firstFailure == null ? batch.firstFailure() : firstFailure;
    }
    throw new RunFailedException(
        "the model failed "
            + TRIES
            + " times out of "
            + TRIES
            + ", the first time with: "
            + firstFailure);
  }

  /** On a thread of its own, so that the study's timeout holds here too. */
  private Batch simulate(int model, int ticket) {
    try (TaskRunner<InferenceTask, InferenceReply> runner =
        new InferenceWorkload(problem).openRunner()) {
      FutureTask<Batch> task = new FutureTask<>(() -> DryRun.ticket(runner, model, ticket));
      Background.run(task);
      console.progress(() -> "running the model once");
      while (true) {
        try {
          return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (runner.resultIfOverdue() instanceof Batch overdue) {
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
      console.endProgress();
    }
  }
}
