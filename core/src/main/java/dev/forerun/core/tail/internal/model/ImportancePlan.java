package dev.forerun.core.tail.internal.model;

import dev.forerun.core.internal.linear.Vectors;
import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.mixture.MixtureFit;
import dev.forerun.core.internal.mixture.StudentT;
import dev.forerun.core.internal.particles.WeightedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The mixture that importance sampling draws from. Parts fitted to the events get their shares from
 * pilot draws. Beside them stand fixed defences: the inputs' own distribution, which bounds every
 * weight, a wider one, and the lower levels, which also give the rest of the curve.
 */
final class ImportancePlan {
  private static final double PRIOR_SHARE = 0.05;
  private static final double WIDE_SHARE = 0.03;
  private static final double LADDER_SHARE = 0.1;

  /** The share that stays as first spread, whatever the pilot says. */
  private static final double UNTUNED = 0.25;

  private static final int ROUNDS = 15;
  private static final int MOST_FITTED = 4000;

  /** A fit needs this many hits; with fewer it takes the draws that came nearest. */
  private static final int ELITE = 30;

  private final Mixture prior;
  private final Mixture defences;
  private final List<Mixture> aimed = new ArrayList<>();
  private Mixture tuned;

  ImportancePlan(int dimension, SubsetSimulation ladder) {
    prior = Mixture.of(StudentT.spherical(new double[dimension], 1));
    Mixture wide =
        Mixture.of(
            StudentT.spherical(
                new double[dimension],
                Math.sqrt(1 + Math.max(1, -2 * ladder.top().probability().log()) / dimension)));
    int stride = 1 + ladder.rungs().size() / 16;
    List<Mixture> lower =
        IntStream.range(0, ladder.rungs().size())
            .filter(i -> i % stride == 0)
            .boxed()
            .flatMap(i -> ladder.rungs().get(i).mixtures().stream().limit(1))
            .toList();
    defences =
        Mixture.blend(
            List.of(prior, wide, lower.isEmpty() ? prior : evenly(lower)),
            new double[] {PRIOR_SHARE, WIDE_SHARE, LADDER_SHARE});
    tuned = prior;
  }

  static Mixture fit(double[][] points, double efficiency) {
    int stride = 1 + points.length / MOST_FITTED;
    double[][] few =
        IntStream.range(0, points.length)
            .filter(i -> i % stride == 0)
            .mapToObj(i -> points[i])
            .toArray(double[][]::new);
    return MixtureFit.of(few, Vectors.ones(few.length), Math.min(1, stride * efficiency));
  }

  private static Mixture evenly(List<Mixture> mixtures) {
    return Mixture.blend(mixtures, mixtures.stream().mapToDouble(mixture -> 1).toArray());
  }

  /** A fit is too narrow across the event's edge, so unit normals about its centres go with it. */
  void aimAt(Mixture fitted) {
    Mixture unit =
        Mixture.of(
            fitted.parts().stream().map(part -> StudentT.spherical(part.mean(), 1)).toList(),
            fitted.shares());
    include(Mixture.blend(List.of(fitted, unit), new double[] {0.6, 0.4}));
  }

  Mixture prior() {
    return prior;
  }

  void include(Mixture mixture) {
    aimed.add(mixture);
    List<Mixture> all = List.of(evenly(aimed), prior);
    tuned = Mixture.blend(all, new double[] {0.95, 0.05});
  }

  /** Fits the draws that reach a score, or the best of them where too few do. */
  void aimAt(WeightedDraws pilot, double score) {
    double[] sorted = Arrays.stream(pilot.scores()).filter(Double::isFinite).sorted().toArray();
    if (sorted.length > ELITE) {
      double elite = sorted[sorted.length - ELITE];
      aimAt(pilot.in(other -> other >= score || other > elite));
    }
  }

  void aimAt(WeightedDraws hits) {
    if (hits.size() > 0) {
      double[] weights = hits.relativeWeights();
      // Where a few weights would decide the fit, they are evened out until more have a say.
      for (int round = 0;
          round < 4 && WeightedSample.ess(weights) < Math.min(ELITE / 2.0, hits.size() / 2.0);
          round++) {
        weights = Arrays.stream(weights).map(Math::sqrt).toArray();
      }
      int count = Math.min(hits.size(), MOST_FITTED);
      aimAt(MixtureFit.of(Arrays.copyOf(hits.points(), count), Arrays.copyOf(weights, count), 1));
    }
  }

  Mixture proposal() {
    double defended = PRIOR_SHARE + WIDE_SHARE + LADDER_SHARE;
    return Mixture.blend(List.of(defences, tuned), new double[] {defended, 1 - defended});
  }

  /**
   * Shifts the shares towards the least sum of the events' relative variances, as the pilot shows
   * them.
   */
  void tune(WeightedDraws pilot, List<DoublePredicate> events) {
    List<WeightedDraws> hits =
        events.stream().map(pilot::in).filter(drawn -> drawn.size() > 0).toList();
    Mixture first = tuned;
    double[] shares = first.shares().clone();
    List<double[][]> ratios = hits.stream().map(drawn -> ratios(drawn, first)).toList();
    for (int round = 0; round < ROUNDS && !hits.isEmpty(); round++) {
      double[] pull = new double[shares.length];
      for (int e = 0; e < hits.size(); e++) {
        addPull(hits.get(e), ratios.get(e), shares, first.shares(), pull);
      }
      double total =
          IntStream.range(0, shares.length).mapToDouble(k -> shares[k] * Math.sqrt(pull[k])).sum();
      if (!(total > 0 && Double.isFinite(total))) {
        return;
      }
      Arrays.setAll(shares, k -> shares[k] * Math.sqrt(pull[k]) / total);
    }
    // A handful of hits says little about the best shares.
    double worth =
        hits.stream()
            .mapToDouble(drawn -> WeightedSample.ess(drawn.relativeWeights()))
            .min()
            .orElse(0);
    double trust = (1 - UNTUNED) * worth / (worth + 3);
    Arrays.setAll(shares, k -> trust * shares[k] + (1 - trust) * first.shares()[k]);
    tuned = Mixture.of(first.parts(), shares);
  }

  /** For each hit, each part's density over that of the proposal which drew it. */
  private double[][] ratios(WeightedDraws hits, Mixture parts) {
    Mixture proposal = proposal();
    return Arrays.stream(hits.points())
        .limit(MOST_FITTED)
        .map(
            point -> {
              double log = proposal.logDensity(point);
              return parts.parts().stream()
                  .mapToDouble(part -> Math.exp(part.logDensity(point) - log))
                  .toArray();
            })
        .toArray(double[][]::new);
  }

  /** Adds how fast an event's relative variance falls as each share rises. */
  private static void addPull(
      WeightedDraws hits, double[][] ratios, double[] shares, double[] first, double[] pull) {
    double[] weights = hits.relativeWeights();
    double sum = Arrays.stream(weights, 0, ratios.length).sum();
    for (int i = 0; i < ratios.length; i++) {
      double density = 1;
      for (int k = 0; k < shares.length; k++) {
        density +=
            (1 - PRIOR_SHARE - WIDE_SHARE - LADDER_SHARE)
                * (1 - UNTUNED)
                * (shares[k] - first[k])
                * ratios[i][k];
      }
      double weight = Math.pow(weights[i] / (sum * density), 2) * ratios.length / hits.size();
      for (int k = 0; k < shares.length; k++) {
        pull[k] += weight * ratios[i][k];
      }
    }
  }
}
