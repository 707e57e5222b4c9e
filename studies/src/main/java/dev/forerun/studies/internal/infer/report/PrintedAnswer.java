package dev.forerun.studies.internal.infer.report;

import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.result.PosteriorView;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The posterior as a table on standard output. */
public record PrintedAnswer(Problem problem, AbcHistory history, StopReason reason) {
  public void printTo(PrintWriter out) {
    Generation last = history.lastGeneration();
    Totals totals = history.totals();
    out.println(
        "Posterior at generation %s (%s, ESS %s of %s), stopped by %s"
            .formatted(
                last.number(),
                last.target().describe(),
                Math.round(last.figures().ess()),
                last.figures().population(),
                reason == StopReason.CANCELLED ? "request" : reason.toString().replace('_', ' ')));
    Posterior posterior = new PosteriorView(problem, last);
    if (problem.modelChoice()) {
      List<List<String>> models = new ArrayList<>();
      models.add(List.of("model", "probability"));
      posterior
          .modelProbabilities()
          .forEach((name, share) -> models.add(List.of(name, Numbers.plain(share))));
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
            .forEach(figure -> row.add(Double.isNaN(figure) ? "-" : Numbers.plain(figure)));
        rows.add(row);
      }
    }
    printTable(rows, out);
    out.println(
        "%s simulations%s in %s, workers busy %s of the time"
            .formatted(
                totals.simulations(),
                problem.isMultifidelity() ? " (" + totals.costlySimulations() + " costly)" : "",
                Numbers.duration(totals.wallSeconds()),
                Numbers.percent(totals.utilisation())));
  }

  /** The first column is set left, and the others right. */
  public static void printTable(List<List<String>> rows, PrintWriter out) {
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
