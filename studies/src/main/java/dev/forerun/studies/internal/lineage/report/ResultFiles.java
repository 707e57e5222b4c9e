package dev.forerun.studies.internal.lineage.report;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.Timeline;
import dev.forerun.core.lineage.internal.chain.CountRanges;
import dev.forerun.core.lineage.internal.summary.Ensemble;
import dev.forerun.core.lineage.internal.summary.Outcome;
import dev.forerun.core.lineage.internal.summary.Outcomes;
import dev.forerun.core.lineage.internal.summary.Risk;
import dev.forerun.core.lineage.internal.summary.TimelineMean;
import dev.forerun.studies.internal.lineage.keys.Source;
import dev.forerun.studies.internal.lineage.keys.Sweep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Writes a lineage study's tables. */
public final class ResultFiles {
  private final Results results;
  private final Ensemble ensemble;
  private final RunDirectory directory;

  private ResultFiles(Results results, RunDirectory directory) {
    this.results = results;
    this.ensemble = results.ensemble();
    this.directory = directory;
  }

  public static void write(Results results, RunDirectory directory) {
    new ResultFiles(results, directory).writeAll();
  }

  private void writeAll() {
    table(
        "distribution.csv",
        List.of("mutants", "probability"),
        csv -> ensemble.distribution().forEach((k, p) -> csv.cell(k.longValue()).row(p)));
    timeline();
    distributionOverTime();
    ensemble.timing().ifPresent(this::timing);
    results.risk().ifPresent(this::draws);
    if (results.sampled()) {
      paths();
      periods();
    }
    if (results.several()) {
      trajectories();
    }
    if (!ensemble.sweep().isEmpty()) {
      sweep();
    }
  }

  private void timeline() {
    Timeline low = ensemble.low().mean();
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("time", low.times());
    columns.put("population", low.column("population"));
    columns.put("low_fidelity_probability_any", low.column("probability_any"));
    columns.put("low_fidelity_expected_mutants", low.column("expected_mutants"));
    if (results.sampled()) {
      TimelineMean medium = ensemble.medium().orElseThrow();
      columns.put("medium_fidelity_probability_any", medium.mean().column("probability_any"));
      columns.put("medium_fidelity_standard_error", medium.pooledErrors().column("standard_error"));
      columns.put("medium_fidelity_expected_mutants", medium.mean().column("expected_mutants"));
    }
    if (results.several()) {
      Timeline spread = ensemble.low().deviation();
      columns.put("population_sd", spread.column("population"));
      columns.put("low_fidelity_probability_any_sd", spread.column("probability_any"));
      columns.put("low_fidelity_expected_mutants_sd", spread.column("expected_mutants"));
    }
    table("timeline.csv", columns);
  }

  private void distributionOverTime() {
    Timeline low = ensemble.low().mean();
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("time", low.times());
    CountRanges.NAMES.forEach(
        range ->
            columns.put(
                "mutants_" + range.replace("-", "_to_").replace("+", "_or_more"),
                low.column(range)));
    table("distribution-timeline.csv", columns);
  }

  private void timing(TimelineMean timing) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("time", timing.mean().times());
    columns.put("probability_any", timing.mean().column("probability_any"));
    if (results.several()) {
      columns.put("probability_any_sd", timing.deviation().column("probability_any"));
    }
    table("timing.csv", columns);
  }

  private void paths() {
    List<MediumFidelity.Path> paths = ensemble.paths();
    table(
        "paths.csv",
        List.of("path", "time", "mutants"),
        csv -> {
          for (int number = 0; number < paths.size(); number++) {
            MediumFidelity.Path path = paths.get(number);
            for (int i = 0; i < path.times().length; i++) {
              csv.row(number + 1, path.times()[i], (double) path.mutants()[i]);
            }
          }
        });
  }

  private void periods() {
    table(
        "periods.csv",
        List.of("from", "to", "ended", "ongoing"),
        csv -> ensemble.periods().forEach(p -> csv.row(p.from(), p.to(), p.ended(), p.ongoing())));
  }

  private void trajectories() {
    Map<String, ToDoubleFunction<Outcome>> columns = new LinkedHashMap<>();
    columns.put("end_time", Outcome::time);
    columns.put("events", one -> (double) one.events());
    columns.put("final_population", one -> (double) one.population());
    columns.put("probability_any", Outcome::probabilityAny);
    columns.put("expected_mutants", Outcome::expectedMutants);
    if (results.sampled()) {
      columns.put("medium_fidelity_probability_any", Outcome::sampledProbability);
      columns.put("medium_fidelity_standard_error", Outcome::sampledError);
    }
    List<String> header = new ArrayList<>(List.of("trajectory"));
    header.addAll(columns.keySet());
    List<Outcome> each = ensemble.outcomes().each();
    table(
        "trajectories.csv",
        header,
        csv -> {
          for (int i = 0; i < each.size(); i++) {
            Outcome one = each.get(i);
            csv.cell(results.names().get(i))
                .row(columns.values().stream().mapToDouble(c -> c.applyAsDouble(one)).toArray());
          }
        });
  }

  private void sweep() {
    Sweep sweep = results.study().sweep();
    List<Outcomes> points = ensemble.sweep();
    Map<String, IntToDoubleFunction> cells = new LinkedHashMap<>();
    cells.put("mutation_probability", sweep::probability);
    cells.put("relative_fitness", sweep::fitness);
    cells.put("probability_any", i -> points.get(i).mean(Outcome::probabilityAny));
    cells.put("expected_mutants", i -> points.get(i).mean(Outcome::expectedMutants));
    cells.put("lower_bound", i -> points.get(i).mean(Outcome::lowerBound));
    cells.put("upper_bound", i -> points.get(i).mean(Outcome::upperBound));
    if (results.study().design().sweepReplicates() > 0) {
      cells.put("mean_period", i -> points.get(i).meanPeriod());
      cells.put(
          "medium_fidelity_probability_any", i -> points.get(i).mean(Outcome::sampledProbability));
      cells.put(
          "medium_fidelity_standard_error",
          i -> points.get(i).samplingError(Outcome::sampledError));
    }
    if (results.several()) {
      cells.put("probability_any_sd", i -> points.get(i).deviation(Outcome::probabilityAny));
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    cells.forEach(
        (name, cell) ->
            columns.put(name, IntStream.range(0, points.size()).mapToDouble(cell).toArray()));
    table("sweep.csv", columns);
  }

  private void draws(Risk risk) {
    Source.Simulated source = (Source.Simulated) results.study().source();
    List<String> header = new ArrayList<>(source.simulator().parameters());
    header.add("probability_any");
    table(
        "draws.csv",
        header,
        csv -> {
          for (int draw = 0; draw < risk.drawMeans().length; draw++) {
            csv.cells(source.draws().get(draw)).row(risk.drawMeans()[draw]);
          }
        });
  }

  private void table(String name, Map<String, double[]> columns) {
    int rows = columns.values().iterator().next().length;
    table(
        name,
        List.copyOf(columns.keySet()),
        csv ->
            IntStream.range(0, rows)
                .forEach(i -> csv.row(columns.values().stream().mapToDouble(c -> c[i]).toArray())));
  }

  private void table(String name, List<String> header, Consumer<CsvWriter> rows) {
    CsvWriter.write(directory.file(name), header, rows);
  }
}
