package dev.forerun.core.abc.internal.result;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.KernelScale;
import dev.forerun.core.abc.internal.StopRules;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** What the way that an ABC run ended says against its posterior, and how to take it further. */
public record AbcEnding(AbcStudy abc, AbcHistory history, StopReason reason) {
  private static final String RESUME = "forerun resume {run}";

  List<Finding> findings() {
    Generation last = history.lastGeneration();
    List<Finding> findings = new ArrayList<>();
    if (last.target().temperature() > 1) {
      findings.add(
          Finding.critical(
                  "above-temperature-1",
                  "the run ended at %s, above 1, so this posterior is wider than the exact one"
                      .formatted(last.target().describe()))
              .next(further()));
    }
    double[] listed = abc.settings().thresholds();
    boolean cutShort = reason != StopReason.GENERATIONS && last.number() < listed.length;
    if (reason == StopReason.STUCK) {
      findings.add(
          Finding.warning(
              "stuck",
              "generation %s accepted next to nothing%s and was given up; this is the posterior at %s"
                  .formatted(
                      last.number() + 1,
                      abc.problem().isMultifidelity() ? " that the costly model confirmed" : "",
                      last.target().describe())));
    } else if (reason == StopReason.DISTANCE_FLOOR) {
      findings.add(
          Finding.warning(
              "distance-floor",
              "no simulation came closer than %s, so the threshold could not fall further"
                  .formatted(Numbers.plain(last.target().threshold()))));
    } else if (cutShort && reason != StopReason.THRESHOLD) {
      findings.add(
          Finding.warning(
                  "cut-short",
                  "the run stopped (%s) at %s, before the last listed one, %s"
                      .formatted(
                          reason,
                          last.target().describe(),
                          Numbers.plain(listed[listed.length - 1])))
              .next(further()));
    }

    if (abc.settings().kernelScale() == KernelScale.VALUES
        && KernelScale.matters(abc.problem())
        && last.number() > 1) {
      findings.add(
          Finding.warning(
                  "old-kernel",
                  "this run began with kernels that can miss the spike of a beta or gamma prior; a new run does not")
              .next("forerun run {study}"));
    }
    return findings;
  }

  /** The command that runs further generations. */
  public String further() {
    StopRules stop = abc.stop();
    double[] listed = abc.settings().thresholds();
    int closed = history.generations().size();

    String change =
        switch (reason) {
          case CANCELLED -> "";
          case SIMULATIONS -> "stop.simulations=" + 3 * Math.max(stop.simulations(), 1);
          case WALL_TIME -> "stop.wall_time=" + (long) Math.ceil(3 * stop.wallSeconds()) + "s";
          case ACCEPTANCE_RATE ->
              "stop.acceptance_rate=" + Numbers.plain(stop.acceptanceRate() / 10);
          default ->
              listed.length > 0 && closed >= listed.length
                  ? longer(listed)
                  : reason == StopReason.THRESHOLD && stop.threshold() > 0
                      ? "stop.threshold=" + Numbers.plain(stop.threshold() / 2)
                      : "stop.generations=" + (closed + 3);
        };
    return change.isEmpty() ? RESUME : RESUME + " --set " + change;
  }

  private String longer(double[] listed) {
    boolean cools = abc.problem().comparison().noise() != null;
    return DoubleStream.concat(
            Arrays.stream(listed), DoubleStream.of(cools ? 1 : listed[listed.length - 1] / 2))
        .mapToObj(level -> Double.isInfinite(level) ? ".inf" : Numbers.exact(level))
        .collect(Collectors.joining(", ", cools ? "'temperatures=[" : "'thresholds=[", "]'"));
  }
}
