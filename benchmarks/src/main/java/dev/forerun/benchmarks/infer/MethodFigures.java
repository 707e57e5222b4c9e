package dev.forerun.benchmarks.infer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.Measurement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A large population, multifidelity ABC and the spheroid, each through the command. */
public final class MethodFigures {
  private static final int SEEDS = 3;

  private MethodFigures() {}

  public static void main(String[] args) {
    List<String> capped = new ArrayList<>(List.of("env", "FORERUN_JAVA_OPTS=-Xmx400m"));
    capped.addAll(
        Launch.forerun("conversion-reaction", Launch.scratch(), "--set=population=100000"));
    Markdown.header("Conversion, N = 100,000, in a heap of 400 MB", "Simulations", "ESS");
    double seconds = Launch.seconds(() -> Launch.output(capped));
    Markdown.row(Math.round(seconds) + " s", summary().get("simulations").asLong(), ess(summary()));
    multifidelity();
  }

  private static void multifidelity() {
    Markdown.header(
        "`samples/multifidelity`",
        "beta",
        "gamma",
        "ESS",
        "Costly simulations",
        "For each effective sample",
        "Seconds");
    for (boolean screened : new boolean[] {false, true}) {
      List<JsonNode> runs = new ArrayList<>();
      for (int seed = 1; seed <= SEEDS; seed++) {
        Launch.output(
            Launch.forerun(
                "multifidelity",
                Launch.scratch(),
                "--seed=" + seed,
                screened ? "--set=scheduling=look-ahead" : "--set=cheap_model="));
        runs.add(summary());
      }
      double ess = Measurement.of(runs, MethodFigures::ess).mean();
      double costly =
          Measurement.of(
                  runs, run -> run.get(screened ? "costly_simulations" : "simulations").asDouble())
              .mean();
      Markdown.row(
          screened ? "Screened" : "Costly model alone",
          marginal(runs, "beta"),
          marginal(runs, "gamma"),
          ess,
          costly,
          costly / ess,
          mean(runs, "/wall_seconds"));
    }
  }

  private static String marginal(List<JsonNode> runs, String name) {
    return String.format(
        Locale.ROOT,
        "%.3f, sd %.3f",
        mean(runs, "/posterior/" + name + "/mean"),
        mean(runs, "/posterior/" + name + "/sd"));
  }

  private static double mean(List<JsonNode> runs, String pointer) {
    return Measurement.of(runs, run -> run.at(pointer).asDouble()).mean();
  }

  private static double ess(JsonNode summary) {
    JsonNode generations = summary.get("generations");
    return generations.get(generations.size() - 1).get("ess").asDouble();
  }

  static JsonNode summary() {
    try {
      return new ObjectMapper().readTree(Launch.scratch().resolve("summary.json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
