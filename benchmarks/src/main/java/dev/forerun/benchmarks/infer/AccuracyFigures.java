package dev.forerun.benchmarks.infer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Classifier two-sample scores on three tasks of the simulation-based inference benchmark. It needs
 * scikit-learn, and in $FORERUN_SBIBM a directory for each task with that benchmark's
 * observation.csv and reference_posterior_samples.csv.
 */
public final class AccuracyFigures {
  private static final int SEEDS = 2;

  private record Task(String directory, String model, String priors) {}

  private static final List<Task> TASKS =
      List.of(
          new Task(
              "two_moons", "two-moons", "{theta1: 'uniform(-1, 1)', theta2: 'uniform(-1, 1)'}"),
          new Task(
              "gaussian_mixture",
              "gaussian-mixture",
              "{theta1: 'uniform(-10, 10)', theta2: 'uniform(-10, 10)'}"),
          new Task(
              "sir",
              "sampled-sir",
              "{beta: 'log-normal(%s, 0.5)', gamma: 'log-normal(%s, 0.2)'}"
                  .formatted(Math.log(0.4), Math.log(0.125))));

  private AccuracyFigures() {}

  public static void main(String[] args) {
    String data = System.getenv("FORERUN_SBIBM");
    if (data == null) {
      System.err.println("FORERUN_SBIBM is not set, so these figures stay as they are");
      return;
    }
    Markdown.header("Task", "Score for each seed", "Threshold", "ESS");
    for (Task task : TASKS) {
      Path directory = Path.of(data, task.directory()).toAbsolutePath();
      List<String> scores = new ArrayList<>();
      List<JsonNode> lasts = new ArrayList<>();
      for (int seed = 1; seed <= SEEDS; seed++) {
        Launch.output(
            Launch.forerun(
                "two-moons",
                Launch.scratch(),
                "--seed=" + seed,
                "--set=model.builtin=" + task.model(),
                "--set=priors=" + task.priors(),
                "--set=observed=" + directory.resolve("observation.csv")));
        JsonNode generations = MethodFigures.summary().get("generations");
        lasts.add(generations.get(generations.size() - 1));
        scores.add(
            Launch.output(
                    Launch.python(
                        "two_sample_score.py",
                        Launch.scratch().resolve("posterior.csv"),
                        directory.resolve("reference_posterior_samples.csv")))
                .strip());
      }
      Markdown.row(
          task.model(),
          String.join(", ", scores),
          Measurement.of(lasts, last -> last.get("threshold").asDouble()).mean(),
          Measurement.of(lasts, last -> last.get("ess").asDouble()).mean());
    }
  }
}
