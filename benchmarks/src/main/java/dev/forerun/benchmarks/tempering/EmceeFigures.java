package dev.forerun.benchmarks.tempering;

import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.coordination.virtual.VirtualPool;
import dev.forerun.core.internal.coordination.virtual.VirtualTime;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.internal.tempering.Tempering;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/**
 * Effective samples a simulation beside emcee, and the workers' load. It prints nothing without
 * emcee.
 */
public final class EmceeFigures {
  private static final int WORKERS = 256;

  private EmceeFigures() {}

  public static void main(String[] args) throws IOException {
    for (int size : new int[] {5, 10, 20}) {
      Path file = Launch.scratch().resolve("regression.csv");
      Files.write(
          file,
          Arrays.stream(Shape.regressionTable(size))
              .map(
                  row ->
                      Arrays.stream(row)
                          .mapToObj(Double::toString)
                          .collect(Collectors.joining(",")))
              .toList());
      String[] peer =
          Launch.output(Launch.python("emcee_regression.py", file, Shape.NOISE))
              .strip()
              .split(" ", -1);
      if (peer.length < 2) {
        return;
      }
      if (size == 5) {
        Markdown.header(
            "Parameters",
            "Tempering: ESS a thousand simulations",
            "emcee, burn-in free",
            "Ratio",
            "256 workers busy");
      }
      Fit fit = onVirtualWorkers(Shape.regression(size));
      double own = 1000 * fit.last().ess() / (double) fit.totals().simulations();
      double theirs = 1000 * Double.parseDouble(peer[1]) / Double.parseDouble(peer[0]);
      Markdown.row(size, own, theirs, own / theirs, Numbers.percent(fit.totals().utilisation()));
    }
  }

  /** Each simulation takes a log-normal time, of mean 1 s and variance 1. */
  private static Fit onVirtualWorkers(Shape shape) {
    InferenceRequest request =
        InferenceRequest.of(shape.study().get().method(Method.TEMPERING).build());
    VirtualTime time = new VirtualTime();
    RandomStream delays = RandomStream.of(1);
    SmcWorkload.Scoring slow =
        (outputs, parameters) -> {
          time.sleep(Math.exp(delays.nextGaussian(-Math.log(2) / 2, Math.sqrt(Math.log(2)))));
          return request.problem().comparison().logLikelihood(outputs, parameters);
        };
    try (var pool =
        new VirtualPool<>(time, new SmcWorkload(request.problem(), slow, time::nanos), WORKERS)) {
      return new Tempering(request, pool, new CompletableFuture<>())
          .run(new Tempering.Observer() {})
          .fit();
    }
  }
}
