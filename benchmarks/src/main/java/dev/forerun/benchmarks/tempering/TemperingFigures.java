package dev.forerun.benchmarks.tempering;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.TemperingResult;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.internal.tempering.TemperedFit;
import dev.forerun.core.internal.tempering.Tempering;
import dev.forerun.core.internal.work.DirectPool;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Tempering with its default settings, against exact answers. The argument is the seeds. */
public final class TemperingFigures {
  private TemperingFigures() {}

  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    Markdown.header(
        "Posterior",
        "Most simulations",
        "Worst mean, sd",
        "Worst width",
        "Worst log evidence",
        "Means: true / stated error",
        "Evidence: true / stated error",
        "Runs warned");
    for (Shape shape : Shape.all()) {
      if (args.length < 2 || shape.name().contains(args[1])) {
        row(
            shape,
            IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> temper(shape.study().get().seed(seed)).result())
                .toList());
      }
    }
  }

  private static void row(Shape shape, List<TemperingResult> runs) {
    double worstMean = 0;
    double worstWidth = 0;
    double squares = 0;
    double stated = 0;
    for (TemperingResult run : runs) {
      for (int j = 0; j < shape.means().length; j++) {
        Posterior.Marginal marginal = run.posterior().marginal("p" + (j + 1));
        double off = (marginal.mean() - shape.means()[j]) / shape.sds()[j];
        worstMean = Math.max(worstMean, Math.abs(off));
        worstWidth = Math.max(worstWidth, Math.abs(marginal.sd() / shape.sds()[j] - 1));
        squares += off * off;
        stated += Math.pow(marginal.meanError() / shape.sds()[j], 2);
      }
    }
    double[] off =
        runs.stream()
            .mapToDouble(run -> Math.abs(run.logEvidence() - shape.logEvidence()))
            .toArray();
    Markdown.row(
        shape.name(),
        runs.stream().mapToLong(InferenceResult::simulations).max().orElseThrow(),
        worstMean,
        Numbers.percent(worstWidth),
        Arrays.stream(off).max().orElseThrow(),
        Math.sqrt(squares / stated),
        Math.sqrt(
            Arrays.stream(off).map(x -> x * x).sum()
                / runs.stream().mapToDouble(run -> Math.pow(run.logEvidenceError(), 2)).sum()),
        runs.stream().filter(run -> !run.warnings().isEmpty()).count() + " of " + runs.size());
  }

  /** On this thread, since only answers and counts are measured. */
  static TemperedFit temper(InferenceStudy.Builder study) {
    InferenceRequest request = InferenceRequest.of(study.method(Method.TEMPERING).build());
    var pool = new DirectPool<>(SmcWorkload.ofLikelihood(request.problem(), () -> 0));
    return new Tempering(request, pool, new CompletableFuture<>()).run(new Tempering.Observer() {});
  }
}
