package dev.forerun.studies.internal.tail;

import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.tail.Contributions.OfPair;
import dev.forerun.core.tail.Contributions.OfTerm;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.internal.TailStudy;
import java.util.List;
import java.util.function.BiConsumer;

/** The result files of a tail study. */
public final class TailFiles {
  private static final String TAIL =
      "threshold,probability,relative_error,log10_probability,ci_low,ci_high,samples,hit_share,"
          + "effective_hits,tilt,rate,asymptotic_probability";
  private static final String SIMPLE = ",simple_probability,simple_relative_error";
  private static final String PAIRS =
      "threshold,first,second,first_from,first_to,second_from,second_to,probability";

  private final RunDirectory directory;
  private final List<TailEstimate> estimates;

  private TailFiles(RunDirectory directory, List<TailEstimate> estimates) {
    this.directory = directory;
    this.estimates = estimates;
  }

  public static void write(RunDirectory directory, TailStudy study, List<TailEstimate> estimates) {
    TailFiles files = new TailFiles(directory, estimates);
    String simple = study.sampling().simpleSamples() > 0 ? SIMPLE : "";
    files.write("tail.csv", TAIL + simple, TailFiles::estimate);
    files.write("contributions.csv", "threshold,term,mean,sd,standard_error", TailFiles::means);
    files.write("histograms.csv", "threshold,term,from,to,probability", TailFiles::histograms);
    files.write("pairs.csv", PAIRS, TailFiles::pairs);
  }

  private void write(String name, String header, BiConsumer<TailEstimate, CsvWriter> rows) {
    CsvWriter.write(
        directory.file(name),
        List.of(header.split(",", -1)),
        csv -> estimates.forEach(estimate -> rows.accept(estimate, csv)));
  }

  private static void estimate(TailEstimate estimate, CsvWriter csv) {
    csv.cell(estimate.threshold())
        .cell(Probabilities.full(estimate.log10Probability()))
        .cells(estimate.relativeError(), estimate.log10Probability())
        .cell(Probabilities.full(estimate.log10Low()))
        .cell(Probabilities.full(estimate.log10High()))
        .cell(estimate.samples())
        .cells(estimate.hitShare(), estimate.effectiveHits())
        .cells(estimate.asymptotics().tilt(), estimate.asymptotics().rate())
        .cell(Probabilities.full(estimate.asymptotics().log10Probability()));
    if (estimate.simple().samples() > 0) {
      csv.cells(estimate.simple().probability(), estimate.simple().relativeError());
    }
    csv.endRow();
  }

  private static void means(TailEstimate estimate, CsvWriter csv) {
    for (OfTerm term : estimate.contributions().terms()) {
      csv.cell(estimate.threshold()).cell(term.name());
      csv.row(term.mean(), term.sd(), term.standardError());
    }
  }

  private static void histograms(TailEstimate estimate, CsvWriter csv) {
    for (OfTerm term : estimate.contributions().terms()) {
      for (int i = 0; i < term.bins().count(); i++) {
        csv.cell(estimate.threshold()).cell(term.name());
        csv.row(term.bins().edge(i), term.bins().edge(i + 1), term.histogram().get(i));
      }
    }
  }

  private static void pairs(TailEstimate estimate, CsvWriter csv) {
    for (OfPair pair : estimate.contributions().pairs()) {
      for (int i = 0; i < pair.firstBins().count(); i++) {
        for (int k = 0; k < pair.secondBins().count(); k++) {
          double probability = pair.histogram().get(i).get(k);
          if (probability > 0) {
            csv.cell(estimate.threshold()).cell(pair.first()).cell(pair.second());
            csv.cells(pair.firstBins().edge(i), pair.firstBins().edge(i + 1));
            csv.row(pair.secondBins().edge(k), pair.secondBins().edge(k + 1), probability);
          }
        }
      }
    }
  }

  public static Summary summary(TailStudy study, List<TailEstimate> estimates) {
    return new Summary()
        .put("side", study.side())
        .put("summands", study.summands())
        .put("samples", estimates.stream().mapToLong(TailEstimate::samples).sum())
        .put("simple_samples", study.sampling().simpleSamples())
        .put("thresholds", estimates.stream().map(TailFiles::summary).toList());
  }

  private static Summary summary(TailEstimate estimate) {
    Summary summary =
        new Summary()
            .put("threshold", estimate.threshold())
            .put("probability", Probabilities.number(estimate.log10Probability()))
            .put("relative_error", estimate.relativeError())
            .put("log10_probability", estimate.log10Probability())
            .put("ci_low", Probabilities.number(estimate.log10Low()))
            .put("ci_high", Probabilities.number(estimate.log10High()))
            .put("samples", estimate.samples())
            .put("hit_share", estimate.hitShare())
            .put("effective_hits", estimate.effectiveHits())
            .put("tilt", estimate.asymptotics().tilt())
            .put("rate", estimate.asymptotics().rate())
            .put(
                "asymptotic_probability",
                Probabilities.number(estimate.asymptotics().log10Probability()));
    if (estimate.simple().samples() > 0) {
      summary.put("simple_probability", estimate.simple().probability());
      summary.put("simple_relative_error", estimate.simple().relativeError());
    }
    Summary contributions = summary.object("contributions");
    for (OfTerm term : estimate.contributions().terms()) {
      contributions
          .object(term.name())
          .put("mean", term.mean())
          .put("sd", term.sd())
          .put("standard_error", term.standardError());
    }
    return summary.put(
        "correlations", estimate.contributions().pairs().stream().map(TailFiles::summary).toList());
  }

  private static Summary summary(OfPair pair) {
    return new Summary()
        .put("first", pair.first())
        .put("second", pair.second())
        .put("correlation", pair.correlation());
  }
}
