package dev.forerun.core.tail.internal.model;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.Resampling;
import dev.forerun.core.internal.posterior.Verdict;
import dev.forerun.core.internal.smc.SmcReply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the answers off a run's levels and its importance sample, and says what to beware of. */
final class TailAnswers {
  /** An estimate from fewer effective hits has an error that is itself unreliable. */
  private static final double FEW_HITS = 15;

  private static final int CURVE_POINTS = 40;
  private static final int SHOWN = 1000;
  private static final int MOST_EXPLAINED = 20;

  /** A mean square score this far above 1 is beyond all but a few of a posterior's draws. */
  private static final double FAR_EXCESS = 8;

  private final TailQuestion question;
  private final SubsetSimulation ladder;
  private final WeightedDraws draws;
  private final boolean random;
  private final Map<String, List<Double>> doubts = new LinkedHashMap<>();

  TailAnswers(
      TailQuestion question,
      SubsetSimulation ladder,
      @Nullable WeightedDraws draws,
      boolean random) {
    this.question = question;
    this.ladder = ladder;
    this.draws = draws == null ? WeightedDraws.even(ladder.rungs().get(0).particles()) : draws;
    this.random = random;
  }

  ModelTailResult result(SmcReply.Spent spent, boolean complete) {
    double[][] usual =
        Arrays.stream(ladder.rungs().get(0).particles().points())
            .limit(4L * SHOWN)
            .map(question.inputs()::fromNormal)
            .toArray(double[][]::new);
    List<ModelTailResult.Answer> curve = curve();
    double[] thresholds = question.thresholds();
    double rarest =
        Arrays.stream(question.levels())
            .filter(level -> !chance(level).isBound())
            .max()
            .orElse(Double.NaN);
    List<ModelTailResult.Answer> answers = new ArrayList<>();
    for (double threshold : thresholds) {
      double level = question.signed(threshold);
      ProbabilityEstimate chance = checked(level, curve, complete);
      boolean explained =
          !chance.isBound() && (thresholds.length <= MOST_EXPLAINED || level == rarest);
      List<InputInfluence> inputs =
          explained
              ? InputInfluence.of(question.inputs(), usual, thinned(hits(level, chance)))
              : List.of();
      if (IntStream.range(0, inputs.size())
              .filter(question.inputs()::isInherited)
              .mapToDouble(j -> inputs.get(j).excess())
              .sum()
          > FAR_EXCESS) {
        doubt(
            level,
            "the event needs parameters beyond nearly all of the posterior's draws, so its probability rests on the shape of the smooth fit to them; take it as an order of magnitude");
      }
      answers.add(
          new ModelTailResult.Answer(threshold, chance, withFailures(level, chance), inputs));
    }
    List<String> warnings = new ArrayList<>();
    doubts.forEach(
        (words, at) ->
            warnings.add(
                "at threshold%s %s, %s"
                    .formatted(
                        at.size() > 1 ? "s" : "",
                        Verdict.listed(at.stream().map(Numbers::plain).toList()),
                        words)));
    if (spent.failures() > 0) {
      warnings.add(failures(spent));
    }
    double[][] inEvent =
        Double.isNaN(rarest) ? new double[0][] : resampled(hits(rarest, chance(rarest)));
    return new ModelTailResult(
        answers,
        curve,
        usual,
        inEvent,
        ladder.rungs().size() - 1,
        random,
        spent,
        complete,
        warnings);
  }

  /**
   * A random model can pass a level at inputs so unlikely that they add nothing, while no draw of
   * the usual inputs, which carry the event, was lucky. A few such hits say nothing of its size.
   */
  private ProbabilityEstimate sampled(double level) {
    ProbabilityEstimate sampled = draws.chance(score -> score >= level);
    return random && sampled.effectiveHits() < FEW_HITS
        ? ProbabilityEstimate.bound(1, draws.size())
        : sampled;
  }

  /** Importance sampling, unless it rests on few hits and the levels do better. */
  private ProbabilityEstimate chance(double level) {
    ProbabilityEstimate sampled = sampled(level);
    return ladder
        .chance(level)
        .filter(stepped -> !random || stepped.effectiveHits() >= FEW_HITS)
        .filter(
            stepped ->
                sampled.effectiveHits() < FEW_HITS
                    && stepped.effectiveHits() > (random ? 3 : 0.5) * sampled.effectiveHits())
        .orElse(sampled);
  }

  private ProbabilityEstimate checked(
      double level, List<ModelTailResult.Answer> curve, boolean complete) {
    ProbabilityEstimate chance = chance(level);
    if (chance.isBound()) {
      doubt(
          level,
          "too few simulations of the final sample passed it, so there is only a bound: "
              + (complete ? whyUnreached() : "the run was stopped"));
      return ProbabilityEstimate.bound(bound(level, curve), draws.size());
    }
    Optional<ProbabilityEstimate> stepped =
        ladder
            .chance(level)
            .filter(other -> chance.basis() == ProbabilityEstimate.Basis.IMPORTANCE);
    // The levels often fall short, by missing a region. Importance sampling should not.
    if (stepped.isPresent()
        && Math.log(stepped.get().probability() / chance.probability())
            > 0.2 + 4 * Math.hypot(stepped.get().relativeError(), chance.relativeError())) {
      doubt(
          level,
          "the levels give a far higher probability than importance sampling, which may have missed part of the event; the interval covers both; raise stop.simulations");
      return chance.covering(stepped.get());
    }
    if (chance.effectiveHits() < FEW_HITS) {
      doubt(
          level,
          "the estimate is worth fewer than %s independent hits, so go by its interval: raise stop.simulations"
              .formatted(Math.round(FEW_HITS)));
    }
    return chance;
  }

  private boolean isNoisy() {
    return random && !ladder.top().mixed();
  }

  private String whyUnreached() {
    String highest = Numbers.plain(question.signed(ladder.top().level()));
    if (isNoisy()) {
      return "the rarity lies in the model's own noise, where moving the inputs cannot help; raise stop.simulations, or make the model's random draws inputs";
    }
    return switch (ladder.end()) {
      case FLAT -> "the output went no further than %s, which may be its limit".formatted(highest);
      case STUCK ->
          "the chains could not move beyond %s, which may be the output's limit".formatted(highest);
      default ->
          "the budget took the levels as far as %s; raise stop.simulations".formatted(highest);
    };
  }

  /** An event is no likelier than a commoner one, nor than no hit in the first draws allows. */
  private double bound(double level, List<ModelTailResult.Answer> curve) {
    SubsetSimulation.Rung prior = ladder.rungs().get(0);
    double plain = prior.reaching(level).length == 0 ? 3.0 / prior.particles().size() : 1;
    return curve.stream()
        .filter(
            point ->
                question.signed(point.threshold()) <= level && point.chance().effectiveHits() >= 5)
        .mapToDouble(point -> point.chance().high())
        .reduce(plain, Math::min);
  }

  private ProbabilityEstimate withFailures(double level, ProbabilityEstimate chance) {
    ProbabilityEstimate failing = failing();
    if (failing.isBound()) {
      return chance;
    }
    double known = chance.isBound() ? 0 : chance.probability();
    double error =
        Math.hypot(
            chance.isBound() ? 0 : known * chance.relativeError(),
            failing.probability() * failing.relativeError());
    double sum = Math.min(1, known + failing.probability());
    return new ProbabilityEstimate(
        sum,
        error / sum,
        Math.min(sum, chance.low() + failing.low()),
        Math.min(1, chance.high() + failing.high()),
        chance.samples(),
        draws.in(score -> !(score < level)).size() / (double) draws.size(),
        Math.min(draws.size(), Math.pow(sum / error, 2)),
        ProbabilityEstimate.Basis.IMPORTANCE);
  }

  private ProbabilityEstimate failing() {
    ProbabilityEstimate sampled = draws.chance(Double::isNaN);
    return sampled.isBound()
        ? WeightedDraws.even(ladder.rungs().get(0).particles()).chance(Double::isNaN)
        : sampled;
  }

  private String failures(SmcReply.Spent spent) {
    ProbabilityEstimate failing = failing();
    return "%s of %s simulations failed; %s; the first failure: %s"
        .formatted(
            Numbers.count(spent.failures()),
            Numbers.count(spent.simulations()),
            failing.isBound()
                ? "none was in the final sample, so both ways of counting them give one probability"
                : "a failure has probability %s, and each result is given both ways: with failures as safe, and as passing the threshold"
                    .formatted(Numbers.brief(failing.probability())),
            spent.firstFailure());
  }

  private void doubt(double level, String words) {
    doubts.computeIfAbsent(words, key -> new ArrayList<>()).add(question.signed(level));
  }

  private List<ModelTailResult.Answer> curve() {
    double[] first =
        Arrays.stream(ladder.rungs().get(0).particles().scores())
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double[] last = Arrays.stream(draws.scores()).filter(Double::isFinite).sorted().toArray();
    double[] asked = question.levels();
    double from = Math.min(asked[0], first.length == 0 ? asked[0] : first[first.length / 2]);
    double reached = Math.max(ladder.top().level(), last.length < 8 ? from : last[last.length - 8]);
    double to = Math.max(from, Math.min(asked[asked.length - 1], reached));
    return DoubleStream.concat(
            IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> i == CURVE_POINTS ? to : from + (to - from) * i / CURVE_POINTS),
            ladder.rungs().stream()
                .skip(1)
                .mapToDouble(SubsetSimulation.Rung::level)
                .filter(level -> level > from))
        .distinct()
        .sorted()
        .mapToObj(
            level -> {
              ProbabilityEstimate chance = chance(level);
              return new ModelTailResult.Answer(
                  question.signed(level), chance, withFailures(level, chance), List.of());
            })
        .filter(point -> !point.chance().isBound())
        .toList();
  }

  private WeightedDraws hits(double level, ProbabilityEstimate chance) {
    return (chance.basis() == ProbabilityEstimate.Basis.LEVELS
            ? WeightedDraws.even(ladder.below(level).particles())
            : draws)
        .in(score -> score >= level);
  }

  private static WeightedDraws thinned(WeightedDraws hits) {
    int count = Math.min(hits.size(), 4 * SHOWN);
    return new WeightedDraws(
        Arrays.copyOf(hits.points(), count),
        Arrays.copyOf(hits.scores(), count),
        Arrays.copyOf(hits.weights(), count));
  }

  private double[][] resampled(WeightedDraws hits) {
    return Arrays.stream(Resampling.systematic(hits.relativeWeights(), SHOWN, 0.5))
        .mapToObj(i -> question.inputs().fromNormal(hits.points()[i]))
        .toArray(double[][]::new);
  }
}
