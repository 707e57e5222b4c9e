package dev.forerun.studies.internal.infer.report;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The verdict, and the posterior as a table, on standard output. */
public record PrintedAnswer(Fit fit, MethodAccount account, Verdict verdict) {
  void printVerdict(PrintWriter out) {
    out.println(verdict.words());
    verdict.notes().forEach(note -> out.println("Note: " + note + "."));
    if (!verdict.next().isEmpty()) {
      out.println("Next: " + verdict.next());
    }
  }

  void printEstimates(PrintWriter out) {
    Problem problem = fit.problem();
    Totals totals = fit.totals();
    StopReason reason = requireNonNull(fit.stoppedBy());
    out.println();
    out.println(
        "Posterior at %s (ESS %s of %s), stopped by %s"
            .formatted(
                account.stage(fit.last()),
                Math.round(fit.last().ess()),
                fit.draws().size(),
                reason == StopReason.CANCELLED ? "request" : reason.toString().replace('_', ' ')));
    Posterior posterior = fit.posterior();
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
        rows.add(
            row(
                List.of(problem.modelChoice() ? model.name() + ": " + name : name),
                marginal.mean(),
                marginal.sd(),
                marginal.median(),
                marginal.quantile(0.025),
                marginal.quantile(0.975)));
      }
    }
    printTable(rows, out);
    account.lines().forEach(out::println);
    out.println(
        "%s simulations%s in %s, workers busy %s of the time"
            .formatted(
                totals.simulations(),
                problem.isMultifidelity() ? " (" + totals.costlySimulations() + " costly)" : "",
                Numbers.duration(totals.wallSeconds()),
                Numbers.percent(totals.utilisation())));
  }

  public static List<String> row(List<String> labels, double... figures) {
    Stream<String> cells =
        Arrays.stream(figures)
            .mapToObj(figure -> Double.isNaN(figure) ? "-" : Numbers.plain(figure));
    return Stream.concat(labels.stream(), cells).toList();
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
