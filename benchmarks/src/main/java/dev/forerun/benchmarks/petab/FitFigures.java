package dev.forerun.benchmarks.petab;

import dev.forerun.adapters.internal.petab.PetabProblem;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.abc.internal.RequestBuilder;
import dev.forerun.core.internal.posterior.Finding;
import dev.forerun.core.internal.problem.Measurements;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.ParameterSpace;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcTask;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.internal.tempering.TemperedFit;
import dev.forerun.core.internal.tempering.Tempering;
import dev.forerun.core.internal.work.DirectPool;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/**
 * Tempers the published problems from their priors, with default settings, on one thread. Arguments
 * name the problems; without any, all those with at most 15 parameters are fitted.
 */
public final class FitFigures {
  private static final int MOST_PARAMETERS = 15;

  private FitFigures() {}

  public static void main(String[] args) throws IOException {
    List<Path> files = PublishedProblems.files(List.of(args));
    if (!files.isEmpty()) {
      Markdown.header(
          "Problem",
          "Parameters",
          "Published log likelihood",
          "Best found",
          "Simulations",
          "CPU seconds",
          "Warnings");
    }
    for (Path file : files) {
      PetabProblem petab = PublishedProblems.read(PublishedProblems.usable(file));
      if (args.length > 0 || petab.priors().size() <= MOST_PARAMETERS) {
        fit(PublishedProblems.name(file), petab);
      }
    }
  }

  private static void fit(String name, PetabProblem petab) {
    ModelSpec model =
        new ModelSpec("model", petab.factory(), null, new ParameterSpace(petab.priors()), 1);
    Measurements data = new Measurements(petab.layout(), petab.observed(), petab.likelihood());
    InferenceRequest request =
        new RequestBuilder().method(Method.TEMPERING).seed(1).build(List.of(model), false, data);
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    TemperedFit fit;
    try (DirectPool<SmcTask, SmcReply> pool =
        new DirectPool<>(SmcWorkload.ofLikelihood(request.problem(), () -> 0))) {
      fit =
          new Tempering(request, pool, new CompletableFuture<>()).run(new Tempering.Observer() {});
    }
    double seconds = 1e-9 * (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    Markdown.row(
        name,
        petab.priors().size(),
        String.format(
            Locale.ROOT, "%.2f", petab.evaluateAccurately(petab.nominal()).logLikelihood()),
        String.format(
            Locale.ROOT,
            "%.2f",
            petab.evaluateAccurately(fit.result().bestParameters()).logLikelihood()),
        fit.fit().totals().simulations(),
        seconds,
        fit.fit().verdict().findings().stream()
            .filter(finding -> finding.severity() != Finding.Severity.NOTE)
            .map(Finding::code)
            .distinct()
            .collect(Collectors.joining(", ")));
  }
}
