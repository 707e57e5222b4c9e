package dev.forerun.cli.internal.infer;

import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.Generation;
import dev.forerun.core.abc.internal.History;
import dev.forerun.core.abc.internal.ModelSpec;
import dev.forerun.core.abc.internal.PosteriorView;
import dev.forerun.core.abc.internal.Problem;
import dev.forerun.core.abc.internal.Totals;
import dev.forerun.core.abc.internal.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The posterior as a table on standard output. */
record PrintedAnswer(Problem problem, History history, StopReason reason) {
  void printTo(PrintWriter out) {
    Generation last = history.lastGeneration();
    Totals totals = history.totals();
    out.println(
        "Posterior at generation %s (%s, ESS %s of %s), stopped by %s"
            .formatted(
                last.number(),
                Words.level(last.target()),
                Math.round(last.figures().ess()),
                last.figures().population(),
                reason == StopReason.CANCELLED ? "request" : reason.toString().replace('_', ' ')));
    Posterior posterior = new PosteriorView(problem, last);
    if (problem.modelChoice()) {
      List<List<String>> models = new ArrayList<>();
      models.add(List.of("model", "probability"));
      posterior
          .modelProbabilities()
          .forEach((name, share) -> models.add(List.of(name, Words.number(share))));
      printTable(models, out);
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("parameter", "mean", "sd", "median", "2.5%", "97.5%"));
    for (ModelSpec model : problem.models()) {
      for (String name : model.space().names()) {
        Posterior.Marginal marginal = posterior.marginal(model.name(), name);
        List<String> row =
            new ArrayList<>(List.of(problem.modelChoice() ? model.name() + ": " + name : name));
        DoubleStream.of(
                marginal.mean(),
                marginal.sd(),
                marginal.median(),
                marginal.quantile(0.025),
                marginal.quantile(0.975))
            .forEach(figure -> row.add(Double.isNaN(figure) ? "-" : Words.number(figure)));
        rows.add(row);
      }
    }
    printTable(rows, out);
    out.println(
        "%s simulations%s in %s, workers busy %s of the time"
            .formatted(
                totals.simulations(),
                problem.isMultifidelity() ? " (" + totals.costlySimulations() + " costly)" : "",
                Words.duration(totals.wallSeconds()),
                Words.percent(totals.utilisation())));
  }

  /** The first column is set left, and the others right. */
  static void printTable(List<List<String>> rows, PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(widths, c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
    out.println();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.append("  ").append(c == 0 ? row.get(c) + padding : padding + row.get(c));
      }
      out.println(line);
    }
    out.println();
  }
}
