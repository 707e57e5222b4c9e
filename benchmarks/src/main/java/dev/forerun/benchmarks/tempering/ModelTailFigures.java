package dev.forerun.benchmarks.tempering;

import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.tail.internal.model.ModelTailResult;
import dev.forerun.core.tail.internal.model.ProbabilityEstimate;
import dev.forerun.core.tail.internal.model.TailQuestion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The tail of a model from 20,000 simulations, against exact answers. The argument is the seeds.
 */
public final class ModelTailFigures {
  private ModelTailFigures() {}

  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 100;
    Markdown.header(
        "Event",
        "Inputs",
        "Exact",
        "Seeds",
        "Relative RMS error",
        "Mean error",
        "Stated error",
        "95% intervals that cover",
        "Runs warned");
    Predicate<KnownEvent> wanted =
        event -> args.length < 2 || Pattern.compile(args[1]).matcher(event.name()).find();
    KnownEvent.standard().stream().filter(wanted).forEach(event -> row(event, seeds));
    KnownEvent.otherShapes().stream()
        .filter(wanted)
        .forEach(event -> row(event, Math.min(seeds, 10)));
  }

  private static void row(KnownEvent event, int seeds) {
    List<ProbabilityEstimate> chances = new ArrayList<>();
    int warned = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      ModelTailResult result = event.estimate(seed, TailQuestion.USUAL_SIMULATIONS);
      chances.add(result.answers().get(0).chance());
      warned += result.warnings().isEmpty() ? 0 : 1;
    }
    double[] errors =
        chances.stream()
            .mapToDouble(chance -> chance.isBound() ? -1 : chance.probability() / event.exact() - 1)
            .toArray();
    Markdown.row(
        event.name(),
        event.inputs(),
        Numbers.brief(event.exact()),
        seeds,
        percent(Math.sqrt(Arrays.stream(errors).map(x -> x * x).sum() / seeds)),
        percent(Arrays.stream(errors).sum() / seeds),
        percent(
            Math.sqrt(
                chances.stream()
                    .filter(chance -> !chance.isBound())
                    .mapToDouble(chance -> Math.pow(chance.relativeError(), 2))
                    .average()
                    .orElse(0))),
        Numbers.percent(
            chances.stream()
                    .filter(
                        chance -> chance.low() <= event.exact() && event.exact() <= chance.high())
                    .count()
                / (double) seeds),
        warned);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
