package dev.forerun.benchmarks.infer;

import com.sun.management.OperatingSystemMXBean;
import dev.forerun.api.Inference;
import dev.forerun.benchmarks.Measurement;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.samples.infer.Delay;
import dev.forerun.samples.infer.SchedulingScenario;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** One run's wall time, effective sample size and processor time. */
record Measured(double seconds, double ess, double cpuSeconds) {
  /** Runs the seeds side by side on real actors, and shares the processor time out among them. */
  static List<Measured> onActors(
      SchedulingScenario scenario, Scheduling scheduling, double delay, long... seeds) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long before = system.getProcessCpuTime();
    List<Inference> started =
        Arrays.stream(seeds)
            .mapToObj(
                seed ->
                    Inference.start(
                        scenario.study(Delay.sleeping(delay), scheduling, seed),
                        scenario.workers()))
            .toList();
    List<InferenceResult> results = started.stream().map(Inference::await).toList();
    double cpu = (system.getProcessCpuTime() - before) * 1e-9 / seeds.length;
    return results.stream()
        .map(result -> new Measured(result.wallSeconds(), ScenarioFigures.ess(result), cpu))
        .toList();
  }

  static Measurement time(List<Measured> runs) {
    return Measurement.of(runs, Measured::seconds);
  }

  static Measurement essPerSecond(List<Measured> runs) {
    return new Measurement(
        Measurement.of(runs, Measured::ess).mean() / time(runs).mean(), Double.NaN);
  }

  /** Ours, and after a slash the other's. */
  static String essPerSecond(List<Measured> ours, List<Measured> other) {
    return essPerSecond(ours) + " / " + essPerSecond(other);
  }

  static String cpu(List<Measured> ours, List<Measured> other) {
    return String.format(
        Locale.ROOT,
        "%.1f / %.1f",
        Measurement.of(ours, Measured::cpuSeconds).mean(),
        Measurement.of(other, Measured::cpuSeconds).mean());
  }
}
