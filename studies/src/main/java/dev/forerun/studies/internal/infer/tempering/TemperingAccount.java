package dev.forerun.studies.internal.infer.tempering;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Block;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.problem.ModelSpec;
import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.internal.smc.LogEstimate;
import dev.forerun.core.internal.smc.Mixing;
import dev.forerun.core.internal.tempering.ModelOutcome;
import dev.forerun.core.internal.tempering.TemperedFit;
import dev.forerun.studies.internal.infer.report.MethodAccount;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What tempering adds to an inference's results: the evidence, the best fit, and its chains. */
record TemperingAccount(TemperedFit run) implements MethodAccount {
  @Override
  public String name() {
    return "tempering";
  }

  @Override
  public String stage(GenerationFigures last) {
    return "generation " + last.number() + ", temperature " + Numbers.digits(last.temperature(), 4);
  }

  @Override
  public void addTo(Summary summary) {
    summary
        .put("temperature", run.fit().last().temperature())
        .put("log_evidence", run.evidence().log())
        .put("log_evidence_error", run.evidence().error())
        .put("best", best(run.best()));
    double[] errors = run.probabilityErrors();
    for (int m = 0; problem().modelChoice() && run.reachedPosterior() && m < errors.length; m++) {
      ModelOutcome model = run.models().get(m);
      summary
          .object("evidence_by_model")
          .object(spec(model).name())
          .put("log_evidence", model.evidence().log())
          .put("log_evidence_error", model.evidence().error())
          .put("probability_error", errors[m])
          .put("best", best(model));
    }
  }

  private Summary best(ModelOutcome model) {
    Summary best = new Summary().put("log_likelihood", model.bestLogLikelihood());
    if (problem().modelChoice()) {
      best.put("model", spec(model).name());
    }
    Summary values = best.object("parameters");
    List<String> names = spec(model).space().names();
    IntStream.range(0, names.size()).forEach(i -> values.put(names.get(i), model.best()[i]));
    return best;
  }

  @Override
  public void addTo(Summary entry, GenerationFigures generation) {
    Mixing moves = run.steps().get(generation.number() - 1);
    entry
        .put("chains", moves.chains())
        .put("steps", moves.steps())
        .put("acceptance_rate", moves.acceptance())
        .put("correlation", moves.correlation());
  }

  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (run.reachedPosterior() && problem().modelChoice()) {
      run.models()
          .forEach(
              m -> lines.add("Log evidence of " + spec(m).name() + ": " + withError(m.evidence())));
    } else if (run.reachedPosterior()) {
      lines.add("Log evidence: " + withError(run.evidence()));
    }
    lines.add(
        "Best log likelihood: "
            + fixed(run.best().bestLogLikelihood())
            + ", with its parameters in summary.json");
    return lines;
  }

  @Override
  public void addTo(Report report) {
    if (run.reachedPosterior()) {
      report.figure(
          "Log evidence",
          fixed(run.evidence().log()),
          "standard error " + Numbers.digits(run.evidence().error(), 2));
    }
    report.figure("Best log likelihood", fixed(run.best().bestLogLikelihood()));
    List<Block> best = new ArrayList<>();
    if (problem().modelChoice() && run.reachedPosterior()) {
      ReportTable table =
          ReportTable.of("Log evidence", "model", "log evidence", "best log likelihood");
      run.models()
          .forEach(
              m ->
                  table.row(spec(m).name(), withError(m.evidence()), fixed(m.bestLogLikelihood())));
      best.add(
          table.caption(
              "The evidence is the density of the data, averaged over a model's prior; ± is one standard error."));
    }
    String of = problem().modelChoice() ? " of " + spec(run.best()).name() : "";
    ReportTable table = ReportTable.of("Best parameters" + of, "parameter", "value");
    List<String> names = spec(run.best()).space().names();
    IntStream.range(0, names.size())
        .forEach(i -> table.row(names.get(i), Numbers.digits(run.best().best()[i], 6)));
    best.add(
        table.caption(
            "The highest likelihood that any simulation reached, whatever the prior's density there."));
    report.section("Best fit", best).section("How the run went", charts(), generations());
  }

  private Panels charts() {
    List<GenerationFigures> generations = run.fit().generations();
    return Panels.of(
            "By generation",
            List.of(
                chart(
                    Axis.log("temperature"),
                    generations.stream().mapToDouble(GenerationFigures::temperature)),
                chart(
                    Axis.linear("steps of each chain").from(0),
                    run.steps().stream().mapToDouble(Mixing::steps)),
                chart(
                    Axis.linear("correlation with the start").range(0, 1),
                    run.steps().stream().mapToDouble(Mixing::correlation))))
        .caption(
            "At temperature T the likelihood is raised to the power 1/T. Chains step until their correlation with their starts is 0.3, if the budget allows; the last generation is the sample.");
  }

  private static Chart chart(Axis axis, DoubleStream values) {
    double[] y = values.toArray();
    double[] x = IntStream.rangeClosed(1, y.length).asDoubleStream().toArray();
    return Chart.of("", Axis.integer("generation"), axis).add(Series.line("", x, y));
  }

  private ReportTable generations() {
    ReportTable table =
        ReportTable.of(
            "Generations",
            "generation",
            "temperature",
            "chains",
            "steps",
            "accepted",
            "ESS",
            "simulations",
            "closed after");
    for (GenerationFigures generation : run.fit().generations()) {
      Mixing moves = run.steps().get(generation.number() - 1);
      table.row(
          generation.number(),
          generation.temperature(),
          moves.chains(),
          moves.steps(),
          Numbers.percent(moves.acceptance()),
          Math.round(generation.ess()),
          generation.simulations(),
          Numbers.duration(generation.closedAtSeconds()));
    }
    return table;
  }

  private static String withError(LogEstimate estimate) {
    return fixed(estimate.log()) + " ± " + Numbers.digits(estimate.error(), 2);
  }

  /** Differences of logarithms matter, so the decimals stay whatever the size. */
  private static String fixed(double log) {
    return Math.abs(log) < 1e9 ? String.format(Locale.ROOT, "%.3f", log) : Numbers.brief(log);
  }

  private Problem problem() {
    return run.fit().problem();
  }

  private ModelSpec spec(ModelOutcome model) {
    return problem().models().get(model.model());
  }
}
