package dev.forerun.studies.internal.tail.model;

import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Block;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.internal.model.InputInfluence;
import dev.forerun.core.tail.internal.model.ModelTailResult;
import dev.forerun.core.tail.internal.model.ProbabilityEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A model's tail in words and charts. */
record ModelTailReport(ModelTailKeys keys, ModelTailResult result) {
  private static final String TITLE = "Tail probabilities";
  private static final int MOST_IN_WORDS = 4;
  private static final int MOST_BARS = 12;
  private static final int MOST_HISTOGRAMS = 6;
  private static final int BINS = 30;

  static Report underWay() {
    return Report.titled(TITLE).answer("No threshold has an estimate yet.");
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (ModelTailResult.Answer answer : result.answers()) {
      lines.add(keys.event(answer.threshold()) + value(answer.chance()));
      if (hasFailures()) {
        lines.add("  with failed simulations counted in, it" + value(answer.withFailures()));
      }
    }
    rarest().flatMap(this::drivers).ifPresent(lines::add);
    return lines;
  }

  private boolean hasFailures() {
    return result.spent().failures() > 0;
  }

  private static String value(ProbabilityEstimate chance) {
    return chance.isBound()
        ? " is at most " + Numbers.brief(chance.high()) + ", with 95% confidence"
        : " = %s (relative error %s, 95%% interval %s)"
            .formatted(Numbers.brief(chance.probability()), error(chance), interval(chance));
  }

  private static String error(ProbabilityEstimate chance) {
    return chance.isBound() ? "" : Numbers.digits(100 * chance.relativeError(), 2) + "%";
  }

  private static String interval(ProbabilityEstimate chance) {
    return Numbers.brief(chance.low()) + " to " + Numbers.brief(chance.high());
  }

  private Comparator<ModelTailResult.Answer> byRarity() {
    return Comparator.comparingDouble(answer -> keys.question().signed(answer.threshold()));
  }

  private Optional<ModelTailResult.Answer> rarest() {
    return result.answers().stream().filter(answer -> !answer.inputs().isEmpty()).max(byRarity());
  }

  private static List<InputInfluence> ranked(ModelTailResult.Answer answer) {
    return answer.inputs().stream()
        .sorted(Comparator.comparingDouble(input -> -input.share()))
        .toList();
  }

  private Optional<String> drivers(ModelTailResult.Answer answer) {
    List<String> leading =
        ranked(answer).stream()
            .filter(input -> input.share() >= 0.05)
            .limit(3)
            .map(
                input ->
                    "%s (%s%%; about %s, against a usual %s)"
                        .formatted(
                            input.name(),
                            Math.round(100 * input.share()),
                            spread(input.mean(), input.sd()),
                            spread(input.usualMean(), input.usualSd())))
            .toList();
    return leading.isEmpty() || answer.chance().effectiveHits() < 30
        ? Optional.empty()
        : Optional.of(
            "At %s the inputs that differ most are %s."
                .formatted(CsvWriter.format(answer.threshold()), Verdict.listed(leading)));
  }

  private static String spread(double mean, double sd) {
    return Numbers.digits(mean, 4) + " ± " + Numbers.digits(sd, 2);
  }

  Report build() {
    Report report =
        Report.titled(TITLE)
            .figure("Inputs", Numbers.count(keys.question().inputs().size()))
            .figure(
                "Simulations",
                Numbers.count(result.spent().simulations()),
                (hasFailures() ? Numbers.count(result.spent().failures()) : "none") + " failed")
            .figure("Levels", Numbers.count(result.levels()));
    for (ModelTailResult.Answer answer :
        result.answers().size() <= MOST_IN_WORDS
            ? result.answers()
            : List.of(Collections.max(result.answers(), byRarity()))) {
      String failures =
          hasFailures()
              ? " With failed simulations counted in, it" + value(answer.withFailures()) + "."
              : "";
      report.answer(keys.event(answer.threshold()) + value(answer.chance()) + "." + failures);
    }
    rarest().flatMap(this::drivers).ifPresent(report::answer);
    report.section(
        "The tail",
        result.curve().isEmpty() ? List.<Block>of(table()) : List.<Block>of(curve(), table()));
    rarest().ifPresent(answer -> report.section("What makes it happen", causes(answer)));
    return report;
  }

  private Chart curve() {
    List<ModelTailResult.Answer> points =
        result.curve().stream()
            .sorted(Comparator.comparingDouble(ModelTailResult.Answer::threshold))
            .toList();
    double[] x = column(points, ModelTailResult.Answer::threshold);
    String event =
        "P(" + keys.output() + (keys.question().side() == Side.UPPER ? " ≥" : " ≤") + " threshold)";
    Chart chart =
        Chart.of("Tail probability", Axis.linear("threshold"), Axis.log(event))
            .add(
                Series.band(
                    "estimate",
                    x,
                    column(points, a -> a.chance().low()),
                    column(points, a -> a.chance().high())))
            .add(Series.line("estimate", x, column(points, a -> a.chance().probability())))
            .caption(
                "With its 95% interval at each threshold. Most simulations go to the thresholds that were asked for.");
    if (hasFailures()) {
      chart.add(
          Series.line("with failures", x, column(points, a -> a.withFailures().probability()))
              .dashed());
    }
    for (boolean bound : new boolean[] {false, true}) {
      List<ModelTailResult.Answer> asked =
          result.answers().stream().filter(a -> a.chance().isBound() == bound).toList();
      if (!asked.isEmpty()) {
        chart.add(
            Series.points(
                bound ? "upper bound" : "asked for",
                column(asked, ModelTailResult.Answer::threshold),
                column(asked, a -> bound ? a.chance().high() : a.chance().probability())));
      }
    }
    return chart;
  }

  private static double[] column(
      List<ModelTailResult.Answer> answers, ToDoubleFunction<ModelTailResult.Answer> figure) {
    return answers.stream().mapToDouble(figure).toArray();
  }

  private ReportTable table() {
    ReportTable table =
        ReportTable.of(
            "Estimates",
            "Threshold",
            "Probability",
            "Relative error",
            "95% interval",
            "With failures",
            "Effective hits",
            "From");
    for (ModelTailResult.Answer answer : result.answers()) {
      ProbabilityEstimate chance = answer.chance();
      table.row(
          CsvWriter.format(answer.threshold()),
          Numbers.brief(chance.probability()),
          error(chance),
          interval(chance),
          Numbers.brief(answer.withFailures().probability()),
          Math.round(chance.effectiveHits()),
          switch (chance.basis()) {
            case IMPORTANCE -> "importance sampling";
            case LEVELS -> "the levels";
            case BOUND -> "a bound only";
          });
    }
    return table;
  }

  private List<Block> causes(ModelTailResult.Answer answer) {
    List<InputInfluence> ranked = ranked(answer);
    List<InputInfluence> top = ranked.subList(0, Math.min(MOST_BARS, ranked.size()));
    String at = " at " + CsvWriter.format(answer.threshold());
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        Chart.of(
                "Inputs that drive the event" + at,
                Axis.categories("input", top.stream().map(InputInfluence::name).toList()),
                Axis.linear("share").from(0))
            .add(
                Series.bars(
                    "",
                    IntStream.range(0, top.size()).asDoubleStream().toArray(),
                    top.stream().mapToDouble(InputInfluence::share).toArray()))
            .caption(
                "How far each input's distribution in the event is from its usual one, as a share of the sum over all inputs."));
    if (top.size() > 1) {
      String first = top.get(0).name();
      String second = top.get(1).name();
      blocks.add(
          Chart.of("Where it happens", Axis.linear(first), Axis.linear(second))
              .add(
                  Series.points(
                          "usually", values(result.usual(), first), values(result.usual(), second))
                      .neutral()
                      .faint())
              .add(
                  Series.points(
                          "in the event",
                          values(result.inEvent(), first),
                          values(result.inEvent(), second))
                      .faint()));
    }
    blocks.add(
        Panels.of(
            "Each input" + at,
            top.stream().limit(MOST_HISTOGRAMS).map(input -> histograms(input.name())).toList()));
    return blocks;
  }

  private double[] values(double[][] rows, String input) {
    int place = keys.question().inputs().names().indexOf(input);
    return Arrays.stream(rows).limit(1000).mapToDouble(row -> row[place]).toArray();
  }

  private Chart histograms(String input) {
    double[] usual = values(result.usual(), input);
    double[] inEvent = values(result.inEvent(), input);
    double[] all =
        DoubleStream.concat(Arrays.stream(usual), Arrays.stream(inEvent)).sorted().toArray();
    double low = all[all.length / 500];
    double range = all[all.length - 1 - all.length / 500] - low;
    boolean whole = Arrays.stream(all).allMatch(x -> x == Math.rint(x));
    double width = whole ? Math.ceil((range + 1) / BINS) : Math.max(range / BINS, Math.ulp(low));
    double[] edges =
        IntStream.rangeClosed(0, whole ? (int) (range / width) + 1 : BINS)
            .mapToDouble(i -> low - (whole ? 0.5 : 0) + i * width)
            .toArray();
    return Chart.of("", Axis.linear(input), Axis.linear("share of draws").from(0))
        .add(Series.histogram("usually", edges, shares(usual, edges)).neutral().faint())
        .add(Series.histogram("in the event", edges, shares(inEvent, edges)));
  }

  private static double[] shares(double[] values, double[] edges) {
    return IntStream.range(1, edges.length)
        .mapToDouble(
            i ->
                Arrays.stream(values).filter(x -> x >= edges[i - 1] && x < edges[i]).count()
                    / (double) values.length)
        .toArray();
  }
}
