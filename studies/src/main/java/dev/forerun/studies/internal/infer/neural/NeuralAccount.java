package dev.forerun.studies.internal.infer.neural;

import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.neural.Coverage;
import dev.forerun.core.internal.neural.NeuralResult;
import dev.forerun.core.internal.neural.NeuralStudy;
import dev.forerun.core.internal.neural.SelfCheck;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.studies.internal.infer.report.MethodAccount;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the neural method adds to an inference's results. */
record NeuralAccount(NeuralStudy study, NeuralResult result, int reused) implements MethodAccount {
  @Override
  public String name() {
    return "neural";
  }

  @Override
  public String stage(GenerationFigures last) {
    return "round " + last.number() + " of the neural method";
  }

  @Override
  public void addTo(Summary summary) {
    summary
        .put("scheduling", study.looksAhead() ? "look-ahead" : "dynamic")
        .put("reused_simulations", reused);
    SelfCheck check = result.check();
    if (check == null) {
      return;
    }
    int summaries = check.likelihood().summaries();
    Summary checks =
        summary
            .object("checks")
            .put("fresh_simulations", check.coverage().count())
            .put("typicality", check.typicality())
            .put("coverage", check.coverage().mean())
            .put("simulations_within_posterior", check.nearby())
            .put("summaries", summaries < 0 ? null : summaries);
    List<String> names = study.problem().parameterNames();
    for (int i = 0; i < names.size(); i++) {
      checks
          .object("parameters")
          .object(names.get(i))
          .put("coverage", coverageOf(check.coverage(), i))
          .put("mean_disagreement", check.agreement().shifts()[i])
          .put("sd_disagreement", check.agreement().stretches()[i]);
    }
  }

  private static double coverageOf(Coverage coverage, int parameter) {
    return coverage.count() == 0 ? Double.NaN : coverage.inside()[parameter];
  }

  @Override
  public void addTo(Summary entry, GenerationFigures generation) {
    entry.put("preliminary_share", generation.preliminaryShare());
  }

  @Override
  public List<String> lines() {
    SelfCheck check = result.check();
    return check == null || check.coverage().count() == 0
        ? List.of()
        : List.of(
            "On %s fresh simulations, 90%% intervals held the truth %s of the time."
                .formatted(check.coverage().count(), Numbers.percent(check.coverage().mean())));
  }

  @Override
  public void addTo(Report report) {
    SelfCheck check = result.check();
    List<GenerationFigures> rounds = result.fit().generations();
    report.figure(
        "Rounds",
        Numbers.count(rounds.size()),
        reused > 0 ? "with " + Numbers.count(reused) + " simulations reused" : "neural likelihood");
    if (check != null && check.coverage().count() > 0) {
      report.figure(
          "Coverage",
          Numbers.percent(check.coverage().mean()),
          "of 90% intervals, on fresh simulations");
      report.section("Checks on the networks", overall(check), byParameter(check));
    }
    ReportTable table =
        ReportTable.of("Rounds", "round", "simulations", "drawn ahead", "closed after")
            .caption(
                "A simulation drawn ahead took its parameters from an older fit, while the newest was still training.");
    for (GenerationFigures round : rounds) {
      table.row(
          round.number(),
          Numbers.count(round.simulations()),
          Numbers.percent(round.preliminaryShare()),
          Numbers.duration(round.closedAtSeconds()));
    }
    report.section("How the run went", table);
  }

  private static ReportTable overall(SelfCheck check) {
    Set<String> forms = new LinkedHashSet<>();
    check.likelihood().members().forEach(member -> forms.add(member.form().describe()));
    return ReportTable.of("The fit", "check", "result", "meaning")
        .row(
            "Typicality",
            Numbers.percent(check.typicality()),
            "of fresh data sets are less likely than yours; near 0 is bad")
        .row(
            "Support",
            Numbers.count(check.nearby()),
            "simulations lie within the posterior; under 50 is too few")
        .row(
            "Networks",
            check.likelihood().members().size(),
            "outputs modelled as " + String.join(", or as ", forms));
  }

  private ReportTable byParameter(SelfCheck check) {
    ReportTable table =
        ReportTable.of(
                "By parameter", "parameter", "coverage", "means differ by", "widths differ by")
            .caption(
                "Coverage is how often a 90%% interval held the true value, over %s fresh simulations. The other columns show how far the networks, each taken alone, differ from their joint answer."
                    .formatted(check.coverage().count()));
    List<String> names = study.problem().parameterNames();
    for (int i = 0; i < names.size(); i++) {
      table.row(
          names.get(i),
          Numbers.percent(check.coverage().inside()[i]),
          String.format(Locale.ROOT, "%.2f sd", check.agreement().shifts()[i]),
          Numbers.percent(check.agreement().stretches()[i]));
    }
    return table;
  }
}
