package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Block;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The report of an inference, finished or under way. */
public final class InferReport {
  private static final int MOST_IN_WORDS = 8;
  private static final int MOST_MODELS_DRAWN = 6;

  private final Report report;
  private final Fit fit;
  private final Problem problem;
  private final double[] shares;

  private InferReport(Report report, Fit fit) {
    this.report = report;
    this.fit = fit;
    problem = fit.problem();
    shares = fit.draws().modelShares(problem.models().size());
  }

  /** The verdict is null while the run goes on. */
  public static Report of(Fit fit, MethodAccount account, @Nullable Verdict verdict) {
    Report report =
        Report.titled(fit.problem().modelChoice() ? "Model choice" : "Parameter inference");
    if (verdict != null) {
      report.answer(verdict.words());
    }
    if (fit.hasPosterior()) {
      InferReport parts = new InferReport(report, fit);
      parts.addPosterior(fit.stoppedBy() == null ? "So far: " : "");
      report.answer(basis(fit, account));

      report.figure(
          "Effective sample size",
          Numbers.count(Math.round(fit.last().ess())),
          "of " + Numbers.count(fit.draws().size()) + " particles");
    } else {
      report.answer("No generation has closed, so there is no posterior yet.");
    }
    addCosts(report, fit);
    account.addTo(report);
    if (verdict != null) {
      verdict.notes().forEach(note -> report.answer("Note: " + note + "."));
      if (!verdict.next().isEmpty()) {
        report.answer("Next: " + verdict.next());
      }
    }
    return report;
  }

  private void addPosterior(String opening) {
    List<Integer> ranked =
        IntStream.range(0, shares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(model -> -shares[model]))
            .toList();
    List<MarginalChart> best = MarginalChart.of(problem, fit.draws(), ranked.get(0));
    List<Panels> bands = FitCharts.of(fit).stream().toList();
    if (!problem.modelChoice()) {
      report.answer((opening.isEmpty() ? "Given the data, " : opening) + estimatesInWords(best));
      report.section("Posterior", posterior(ranked.get(0), best, bands));
      return;
    }
    report.answer(opening + choiceInWords(ranked));
    if (!best.isEmpty()) {
      report.answer("Under that model, " + estimatesInWords(best));
    }
    List<Block> overview = new ArrayList<>(List.of(modelChart()));
    overview.addAll(bands);
    overview.add(modelTable(ranked));
    report.section("Models", overview);
    for (int model : ranked.stream().limit(MOST_MODELS_DRAWN).toList()) {
      List<MarginalChart> marginals =
          model == ranked.get(0) ? best : MarginalChart.of(problem, fit.draws(), model);
      report.section("Posterior under " + name(model), posterior(model, marginals, List.of()));
    }
  }

  private String name(int model) {
    return problem.models().get(model).name();
  }

  private String choiceInWords(List<Integer> ranked) {
    String others =
        ranked.stream()
            .limit(MOST_IN_WORDS)
            .skip(1)
            .map(model -> Numbers.percent(shares[model]) + " for " + name(model))
            .collect(Collectors.joining(", "));
    return name(ranked.get(0))
        + " is the most probable model, at "
        + Numbers.percent(shares[ranked.get(0)])
        + (others.isEmpty() ? "." : " against " + others + ".");
  }

  private static String estimatesInWords(List<MarginalChart> marginals) {
    int count = marginals.size() > MOST_IN_WORDS ? MOST_IN_WORDS / 2 : marginals.size();
    StringBuilder words = new StringBuilder();
    for (int i = 0; i < count; i++) {
      MarginalChart marginal = marginals.get(i);
      words
          .append(i == 0 ? "" : i == count - 1 ? " and " : ", ")
          .append(marginal.name)
          .append(" is about ")
          .append(marginal.format(marginal.sample.quantile(0.5)))
          .append(i == 0 ? " (95% credible interval " : " (")
          .append(marginal.interval())
          .append(')');
    }
    int rest = marginals.size() - count;
    return words + (rest == 0 ? "." : ". The table has the other " + rest + " parameters.");
  }

  private static String basis(Fit fit, MethodAccount account) {
    StopReason reason = fit.stoppedBy();
    return "These figures come from the "
        + Numbers.count(fit.draws().size())
        + " weighted particles of "
        + account.stage(fit.last())
        + (reason == null ? "." : ". The run ended because " + why(reason) + ".");
  }

  private static String why(StopReason reason) {
    return switch (reason) {
      case GENERATIONS -> "it had closed the generations asked for";
      case THRESHOLD -> "it had reached its final threshold";
      case TEMPERATURE -> "it had reached its final temperature";
      case ACCEPTANCE_RATE -> "the acceptance rate fell below its limit";
      case SIMULATIONS -> "it had spent its budget of simulations";
      case WALL_TIME -> "its time was up";
      case DISTANCE_FLOOR -> "the threshold could fall no further";
      case STUCK -> "the next generation accepted next to nothing";
      case CANCELLED -> "it was told to stop";
    };
  }

  private static void addCosts(Report report, Fit fit) {
    Totals totals = fit.totals();
    String failed =
        (totals.failures() == 0 ? "none" : Numbers.count(totals.failures())) + " failed";
    String costly = Numbers.count(totals.costlySimulations()) + " costly, ";
    report
        .figure(
            "Simulations",
            Numbers.count(totals.simulations()),
            fit.problem().isMultifidelity() ? costly + failed : failed)
        .figure("Wall time", Numbers.duration(totals.wallSeconds()))
        .figure("Worker utilisation", Numbers.percent(totals.utilisation()), "of their time busy");
  }

  private Chart modelChart() {
    List<ModelSpec> models = problem.models();
    double[] x = IntStream.range(0, models.size()).asDoubleStream().toArray();
    double[] priors = models.stream().mapToDouble(ModelSpec::priorProbability).toArray();
    Axis names = Axis.categories("model", models.stream().map(ModelSpec::name).toList());
    return Chart.of("Model probabilities", names, Axis.linear("probability"))
        .add(Series.bars("prior", x, priors).neutral().faint())
        .add(Series.bars("posterior", x, shares));
  }

  private ReportTable modelTable(List<Integer> ranked) {
    ReportTable table = ReportTable.of("Evidence", "model", "prior", "posterior", "Bayes factor");
    double best = evidence(ranked.get(0));
    for (int model : ranked) {
      table.row(
          name(model),
          Numbers.percent(problem.models().get(model).priorProbability()),
          Numbers.percent(shares[model]),
          Numbers.brief(shares[model] > 0 ? evidence(model) / best : Double.NaN));
    }
    return table.caption("Bayes factors are against the most probable model.");
  }

  private double evidence(int model) {
    return shares[model] / problem.models().get(model).priorProbability();
  }

  private List<Block> posterior(int model, List<MarginalChart> marginals, List<Panels> bands) {
    if (marginals.isEmpty()) {
      return List.of();
    }
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        Panels.of("Marginals", marginals.stream().map(MarginalChart::chart).toList())
            .caption("The range shown holds the posterior; the prior may be wider."));
    blocks.addAll(bands);
    if (marginals.size() > 1) {
      blocks.add(PairCharts.of(marginals));
    }
    List<GenerationFigures> generations =
        fit.generations().stream().filter(each -> each.intervals().isKnown()).toList();
    if (generations.size() > 1) {
      blocks.add(
          Panels.of(
                  "Intervals by generation",
                  marginals.stream().map(each -> each.byGeneration(generations, model)).toList())
              .caption(
                  "Each generation's own particles, before any adjustment. An interval that has stopped moving is a sign of convergence, though no proof."));
    }
    blocks.add(estimates(marginals));
    return blocks;
  }

  private static ReportTable estimates(List<MarginalChart> marginals) {
    ReportTable table =
        ReportTable.of("Estimates", "parameter", "prior", "median", "95% interval", "mean", "sd");
    for (MarginalChart marginal : marginals) {
      table.row(
          marginal.name,
          marginal.priorInWords(),
          marginal.format(marginal.sample.quantile(0.5)),
          marginal.interval(),
          marginal.format(marginal.sample.mean()),
          Numbers.brief(marginal.sample.sd()));
    }
    return table;
  }
}
