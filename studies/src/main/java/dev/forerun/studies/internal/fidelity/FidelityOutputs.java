package dev.forerun.studies.internal.fidelity;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.fidelity.Estimate;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityResult.Measure;
import dev.forerun.core.fidelity.FidelityResult.Setting;
import dev.forerun.core.fidelity.FidelityResult.Trace;
import dev.forerun.core.fidelity.SpeedupIndex;
import dev.forerun.core.fidelity.Switch;
import java.util.ArrayList;
import java.util.List;

/** A fidelity study's summary and tables. */
public final class FidelityOutputs {
  private FidelityOutputs() {}

  public static Summary summary(FidelityResult result) {
    Summary summary =
        new Summary()
            .put("speedup", result.speedup().value())
            .put("speedup_interval", interval(result.speedup()))
            .put("wall_speedup", result.wallSpeedup())
            .put("predicted_speedup", result.index().predictedSpeedup())
            .put("output_error", result.outputError().value())
            .put("output_error_interval", interval(result.outputError()))
            .put("switches", result.switches())
            .put("switches_per_run", (double) result.switches() / result.replicates())
            .put("replicates", result.replicates())
            .put("high_fidelity_seconds_per_run", result.highSeconds())
            .put("region", result.switching().region().toString());
    Summary variants = summary.object("variants");
    result
        .switching()
        .variantRegions()
        .forEach((name, each) -> variants.put(name, each.toString()));
    for (Measure measure : result.measures()) {
      summary
          .object("measures")
          .object(measure.name())
          .put("high_fidelity", measure.highMean())
          .put("switching", measure.switchingMean())
          .put("error", measure.error().value())
          .put("error_interval", interval(measure.error()))
          .put("error_per_run", measure.runError());
    }
    summary.put("index", indexOf(result.index()));
    result.profile().forEach(each -> summary.object("profile").put(each.component(), each.share()));
    result
        .search()
        .ifPresent(
            search ->
                summary
                    .object("search")
                    .put("error_budget", search.errorBudget())
                    .put("settings", search.tried().size())
                    .put("confirmed", search.confirmed()));
    return summary;
  }

  private static Summary indexOf(SpeedupIndex index) {
    Summary summary =
        new Summary()
            .put("target_share", index.targetShare())
            .put("structure_overhead", index.structureOverhead())
            .put("exchange_overhead", index.exchangeOverhead());
    Summary variants = summary.object("variants");
    for (SpeedupIndex.Variant each : index.variants()) {
      variants
          .object(each.name())
          .put("share", each.share())
          .put("relative_cost", each.relativeCost());
    }
    return summary;
  }

  private static double[] interval(Estimate estimate) {
    return new double[] {estimate.low(), estimate.high()};
  }

  public static void writeTables(FidelityResult result, RunDirectory directory) {
    List<String> header = new ArrayList<>(List.of("replicate"));
    for (Measure measure : result.measures()) {
      header.addAll(List.of(measure.name() + "_high", measure.name() + "_switching"));
    }
    CsvWriter.write(directory.file("replicates.csv"), header, csv -> replicates(result, csv));
    CsvWriter.write(
        directory.file("trade-off.csv"),
        List.of(
            "kind",
            "setting",
            "speedup",
            "speedup_low",
            "speedup_high",
            "error",
            "error_low",
            "error_high",
            "on_curve"),
        csv -> tradeOff(result, csv));
    CsvWriter.write(
        directory.file("switches.csv"),
        List.of("time", "component", "from", "to"),
        csv -> {
          for (Switch each : result.sampleRun().switches()) {
            csv.cell(each.time()).cell(each.component()).cell(each.from()).cell(each.to()).endRow();
          }
        });
    CsvWriter.write(
        directory.file("traces.csv"),
        List.of("run", "trace", "time", "value", "second_value"),
        csv -> {
          result.sampleRun().high().forEach(trace -> trace("high", trace, csv));
          result.sampleRun().switching().forEach(trace -> trace("switching", trace, csv));
        });
  }

  private static void replicates(FidelityResult result, CsvWriter csv) {
    for (int i = 0; i < result.replicates(); i++) {
      csv.cell(i);
      for (Measure measure : result.measures()) {
        csv.cells(measure.high()[i], measure.switching()[i]);
      }
      csv.endRow();
    }
  }

  private static void tradeOff(FidelityResult result, CsvWriter csv) {
    String rule = result.switching().toString();
    setting("evaluated", new Setting(rule, result.speedup(), result.outputError()), csv)
        .cell("")
        .endRow();
    result.variantsAlone().forEach(each -> setting("alone", each, csv).cell("").endRow());
    List<Setting> tried = result.search().map(FidelityResult.Search::tried).orElse(List.of());
    List<Setting> curve = TradeOff.curve(tried);
    for (Setting each : tried) {
      setting("searched", each, csv).cell(String.valueOf(curve.contains(each))).endRow();
    }
  }

  private static CsvWriter setting(String kind, Setting setting, CsvWriter csv) {
    csv.cell(kind).cell(setting.description());
    for (Estimate estimate : List.of(setting.speedup(), setting.error())) {
      csv.cells(estimate.value(), estimate.low(), estimate.high());
    }
    return csv;
  }

  private static void trace(String run, Trace trace, CsvWriter csv) {
    double[][] values = trace.values();
    for (int i = 0; i < trace.times().length; i++) {
      csv.cell(run).cell(trace.name()).cells(trace.times()[i], values[0][i]);
      (values.length > 1 ? csv.cell(values[1][i]) : csv.cell("")).endRow();
    }
  }
}
