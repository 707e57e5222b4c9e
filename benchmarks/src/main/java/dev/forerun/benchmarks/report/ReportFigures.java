package dev.forerun.benchmarks.report;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportFiles;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import dev.forerun.studies.internal.infer.abc.AbcAccount;
import dev.forerun.studies.internal.infer.report.InferReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The time to build and write a report, once each as a run does, and the page's size. */
public final class ReportFigures {
  private ReportFigures() {}

  public static void main(String[] args) throws IOException {
    System.out.println("| Report | Time to write | Size |");
    System.out.println("| --- | --- | --- |");
    measure("A curve of 100 points, first in its process", walk(100));
    measure("A curve of 10,000,000 points", walk(10_000_000));
    measure("100,000 particles of 20 parameters", inference());
  }

  private static void measure(String name, Supplier<Report> report) throws IOException {
    Path directory = Files.createTempDirectory("forerun-report");
    long start = System.nanoTime();
    Path page = ReportFiles.write(report.get(), directory);
    String time = Numbers.duration((System.nanoTime() - start) / 1e9);
    String size = Numbers.brief(Files.size(page) / 1e6);
    System.out.println("| " + name + " | " + time + " | " + size + " MB |");
    for (Path made : List.of(page, directory.resolve(ReportFiles.DATA), directory)) {
      Files.delete(made);
    }
  }

  private static Supplier<Report> walk(int size) {
    double[] x = IntStream.range(0, size).asDoubleStream().toArray();
    double[] y = RandomStream.of(1).doubles(size, -1, 1).toArray();
    Arrays.parallelPrefix(y, Double::sum);
    return () ->
        Report.titled("Walk")
            .section(
                "Walk",
                Chart.of("Walk", Axis.linear("x"), Axis.linear("y")).add(Series.line("", x, y)));
  }

  private static Supplier<Report> inference() {
    InferenceStudy.Builder study =
        InferenceStudy.of((parameters, random) -> new double[] {parameters.get(0)});
    IntStream.range(0, 20).forEach(i -> study.prior("p" + i, Distribution.uniform(0, 1)));
    InferenceRequest request =
        InferenceRequest.of(study.observed(0).population(100_000).thresholds(0.9).build());
    AbcStudy abc = request.abc();
    VirtualCluster.Outcome run = new VirtualCluster().run(Start.fresh(abc), 8);

    return () -> {
      Fit fit = AbcFit.of(abc, run.history(), run.reason());
      return InferReport.of(
          fit, new AbcAccount(abc, run.history(), null, run.timeline()), fit.verdict());
    };
  }
}
