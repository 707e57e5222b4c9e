package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Block;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.abc.internal.result.RankCalibration;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ranks of a simulation-based calibration, a row for each fit, and what they say. */
public record RankCharts(List<String> names, List<double[]> rows) {
  /** The chance that a sound inference is called miscalibrated, over all its parameters. */
  private static final double FALSE_ALARM = 0.01;

  public static RankCharts readIfPresent(Path file, List<String> names) {
    List<double[]> rows = new ArrayList<>();
    if (Files.exists(file)) {
      Table table = Table.read(file);
      if (table.columns().size() != names.size() + 1) {
        throw new InputException(table.name() + " does not have this study's columns; restore it");
      }
      for (int r = 0; r < table.rows(); r++) {
        int row = r;
        rows.add(
            IntStream.rangeClosed(1, names.size())
                .mapToDouble(c -> table.numberOrNaN(row, c))
                .toArray());
      }
    }
    return new RankCharts(names, rows);
  }

  public int runs() {
    return rows.size();
  }

  public RankCharts plus(double[] row) {
    return new RankCharts(names, Stream.concat(rows.stream(), Stream.of(row)).toList());
  }

  public void write(Path file) {
    CsvWriter.write(
        file,
        Stream.concat(Stream.of("run"), names.stream()).toList(),
        csv -> IntStream.range(0, runs()).forEach(run -> csv.cell(run + 1L).row(rows.get(run))));
  }

  public Summary summary() {
    Summary summary = new Summary().put("calibration_runs", runs());
    for (int i = 0; i < names.size(); i++) {
      summary
          .object("calibration")
          .object(names.get(i))
          .put("uniformity_p", RankCalibration.uniformity(column(i)))
          .put("coverage_50", coverage(i, 0.5))
          .put("coverage_90", coverage(i, 0.9));
    }
    return summary;
  }

  public List<String> warnings() {
    return IntStream.range(0, names.size())
        .filter(i -> RankCalibration.uniformity(column(i)) < FALSE_ALARM / names.size())
        .mapToObj(
            i ->
                "the ranks of %s are not uniform: its 50%% intervals hold the truth in %s of the fits. More than half calls for a lower threshold, less for a larger population"
                    .formatted(names.get(i), Numbers.percent(coverage(i, 0.5))))
        .toList();
  }

  public String verdict() {
    long fits = rows.stream().filter(row -> !Arrays.stream(row).allMatch(Double::isNaN)).count();
    if (fits < 2) {
      return "Too few fits have finished to judge.";
    }
    return warnings().isEmpty()
        ? "In "
            + fits
            + " fits to simulated data, the ranks of the true values show no departure from uniform."
        : "In " + fits + " fits to simulated data, the ranks of the true values are not uniform.";
  }

  public List<List<String>> table() {
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("parameter", "p (uniform)", "in 50% interval", "in 90% interval"));
    for (int i = 0; i < names.size(); i++) {
      table.add(
          List.of(
              names.get(i),
              Numbers.plain(RankCalibration.uniformity(column(i))),
              Numbers.percent(coverage(i, 0.5)),
              Numbers.percent(coverage(i, 0.9))));
    }
    return table;
  }

  public Report report() {
    Report report = Report.titled("Simulation-based calibration").answer(verdict());
    warnings().forEach(report::warning);
    List<Chart> charts = IntStream.range(0, names.size()).mapToObj(this::histogram).toList();
    return report.section(
        "Ranks",
        Panels.of("Rank of the true value in its posterior", charts)
            .caption(
                "Flat is right, and by chance about one bin in twenty leaves the band. A hump means posteriors that are too wide, a U too narrow, a slope a bias."),
        coverageTable());
  }

  private Block coverageTable() {
    List<List<String>> rows = table();
    var shown = ReportTable.of("Coverage", rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> shown.row(row.toArray()));
    return shown.caption("How often each credible interval held the true value.");
  }

  private Chart histogram(int column) {
    double[] ranks = column(column);
    int bins = Math.max(4, Math.min(20, ranks.length / 10));
    double[] counts = new double[bins];
    Arrays.stream(ranks).forEach(rank -> counts[Math.min(bins - 1, (int) (rank * bins))]++);
    double[] edges =
        IntStream.rangeClosed(0, bins).mapToDouble(edge -> edge / (double) bins).toArray();
    return Chart.of(names.get(column), Axis.linear("rank").range(0, 1), Axis.linear("fits").from(0))
        .add(Series.histogram("ranks", edges, counts))
        .add(chanceBand(ranks.length, bins))
        .add(Series.horizontals("uniform", ranks.length / (double) bins).dashed().neutral());
  }

  /** The central 95% of one bin's count, were the ranks uniform. */
  private static Series chanceBand(int fits, int bins) {
    Distribution count = Distribution.binomial(fits, 1.0 / bins);
    double low = count.quantile(0.025);
    double high = count.quantile(0.975);
    return Series.band(
            "95% by chance",
            new double[] {0, 1}, new double[] {low, low}, new double[] {high, high})
        .neutral();
  }

  private double[] column(int column) {
    return rows.stream()
        .mapToDouble(row -> row[column])
        .filter(rank -> !Double.isNaN(rank))
        .toArray();
  }

  private double coverage(int column, double mass) {
    return Arrays.stream(column(column))
        .map(rank -> Math.abs(rank - 0.5) <= mass / 2 ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }
}
