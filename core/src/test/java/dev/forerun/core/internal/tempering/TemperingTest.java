package dev.forerun.core.internal.tempering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.abc.Hypothesis;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.abc.Posterior;
import dev.forerun.core.abc.TemperingResult;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.coordination.virtual.VirtualPool;
import dev.forerun.core.internal.coordination.virtual.VirtualTime;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.smc.pool.SmcWorkload;
import dev.forerun.core.internal.work.DirectPool;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TemperingTest {
  private static final Tempering.Observer UNWATCHED = new Tempering.Observer() {};

  private static InferenceRequest request(InferenceStudy.Builder study) {
    return InferenceRequest.of(study.method(Method.TEMPERING).build());
  }

  private static TemperedFit run(InferenceStudy.Builder study) {
    InferenceRequest request = request(study);
    var pool = new DirectPool<>(SmcWorkload.ofLikelihood(request.problem(), () -> 0));
    return new Tempering(request, pool, new CompletableFuture<>()).run(UNWATCHED);
  }

  private static double logNormal(double x, double variance) {
    return -(x * x / variance + Math.log(2 * Math.PI * variance)) / 2;
  }

  /** One parameter a ~ N(0, 1), observed as 1 with noise of this deviation. */
  private static InferenceStudy.Builder one(Model model, double sd) {
    return InferenceStudy.of(model)
        .prior("a", Distribution.normal(0, 1))
        .observed(1)
        .noise(Noise.normal(sd))
        .population(400);
  }

  /** Running sums of ten N(0, 1) parameters are observed, so neighbours correlate strongly. */
  @Test
  void tenCorrelatedParametersMatchAKalmanSmoother() {
    int size = 10;
    double[] data = {0.8, 1.7, 1.5, 1.6, 0.3, 0.8, 0.1, 1.2, 1.5, 1.1};
    InferenceStudy.Builder study =
        InferenceStudy.of(
            (parameters, random) -> {
              double[] sums = new double[size];
              Arrays.setAll(sums, j -> parameters.get(j) + (j == 0 ? 0 : sums[j - 1]));
              return sums;
            });
    IntStream.range(0, size).forEach(j -> study.prior("p" + j, Distribution.normal(0, 1)));
    TemperingResult result = run(study.observed(data).noise(Noise.normal(0.2))).result();
    double mean = 0;
    double variance = 0;
    double evidence = 0;
    double innovation = 0;
    double predicted = 0;
    for (double datum : data) {
      predicted = variance + 1.04;
      innovation = datum - mean;
      evidence += logNormal(innovation, predicted);
      mean += (variance + 1) / predicted * innovation;
      variance = (variance + 1) * 0.04 / predicted;
    }
    Posterior.Marginal last = result.posterior().marginal("p9");
    assertThat(last.mean()).isCloseTo(innovation / predicted, within(4 * last.meanError()));
    assertThat(last.sd()).isCloseTo(Math.sqrt(1 - 1 / predicted), withinPercentage(6));
    assertThat(result.logEvidence()).isCloseTo(evidence, within(4 * result.logEvidenceError()));
    assertThat(result.logEvidenceError()).isLessThan(0.05);
    assertThat(result.bestLogLikelihood()).isCloseTo(size * logNormal(0, 0.04), within(1e-3));
    assertThat(result.bestParameters().get("p1")).isCloseTo(0.9, within(1e-2));
    assertThat(result.simulations()).isLessThan(80_000);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aWholeNumberUnderAConstraintHasItsExactEvidence() {
    Hypothesis model =
        Hypothesis.of((parameters, random) -> new double[] {parameters.get("n")})
            .prior("n", Distribution.integer(1, 20))
            .constraint("n > 10.5");
    TemperingResult result =
        run(InferenceStudy.of(model).observed(10).noise(Noise.normal(2)).population(400)).result();
    double[] masses =
        IntStream.rangeClosed(11, 20)
            .mapToDouble(n -> Math.exp(logNormal(n - 10, 4)) / 10)
            .toArray();
    double total = Arrays.stream(masses).sum();
    Posterior.Marginal n = result.posterior().marginal("n");
    assertThat(n.mean())
        .isCloseTo(
            IntStream.range(0, 10).mapToDouble(i -> (i + 11) * masses[i] / total).sum(),
            within(4 * n.meanError()));
    assertThat(result.logEvidence()).isCloseTo(Math.log(total), within(0.1));
    assertThat(result.bestParameters().get("n")).isEqualTo(11);
  }

  @Test
  void failedSimulationsHaveNoLikelihoodAndAreReported() {
    TemperingResult result =
        run(one(
                (parameters, random) ->
                    new double[] {parameters.get(0) > 0.5 ? Double.NaN : parameters.get(0)},
                1))
            .result();
    assertThat(result.posterior().marginal("a").quantile(1)).isLessThanOrEqualTo(0.5);
    assertThat(result.logEvidence()).isCloseTo(logNormal(1, 2) + Math.log(0.5), within(0.1));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("simulations failed"));
  }

  @Test
  void modelsAreChosenByTheirEvidenceEvenWithoutParameters() {
    Map<String, Hypothesis> models =
        Map.of(
            "free",
                Hypothesis.of((parameters, random) -> new double[] {parameters.get(0)})
                    .prior("a", Distribution.normal(0, 1)),
            "zero", Hypothesis.of((parameters, random) -> new double[] {0}));
    TemperingResult result =
        run(InferenceStudy.choosing(models).observed(1).noise(Noise.normal(0.5)).population(400))
            .result();
    double odds = Math.exp(logNormal(1, 1.25) - logNormal(1, 0.25));
    assertThat(result.posterior().modelProbabilities().get("free"))
        .isCloseTo(odds / (1 + odds), within(0.01));
    assertThat(result.bestModel()).isEqualTo("free");
  }

  @Test
  void aBudgetThatEndsEarlyIsKeptAndLeadsTheVerdict() {
    for (int budget : new int[] {1200, 3000, 4100}) {
      TemperedFit fit =
          run(
              one((parameters, random) -> new double[] {parameters.get(0)}, 1e-6)
                  .stopAfterSimulations(budget));
      assertThat(fit.fit().totals().simulations()).isLessThanOrEqualTo(budget);
      assertThat(fit.fit().verdict().warnings().get(0)).contains("before temperature 1");
      assertThat(fit.evidence().log()).isNaN();
    }
  }

  @Test
  void aRandomModelIsExactWhileItsNoiseIsSmallAndWarnedOfWhenItIsNot() {
    TemperedFit mild =
        run(
            one(
                (parameters, random) ->
                    new double[] {parameters.get(0) + 0.3 * random.nextGaussian()},
                0.4));
    assertThat(mild.fit().posterior().marginal("a").sd())
        .isCloseTo(Math.sqrt(0.2), withinPercentage(8));
    assertThat(mild.evidence().log()).isCloseTo(logNormal(1, 1.25), within(0.1));
    assertThat(mild.fit().verdict().warnings()).isEmpty();
    TemperedFit wild =
        run(
            one(
                    (parameters, random) ->
                        new double[] {parameters.get(0) + random.nextGaussian()},
                    0.002)
                .stopAfterSimulations(80_000));
    assertThat(wild.fit().verdict().has("noisy-likelihood")).isTrue();
    assertThat(wild.fit().verdict().has("stuck-chains")).isTrue();
  }

  /** The wide mode fits badly but holds half the prior; the narrow one has nearly all the mass. */
  @Test
  void theSearchLeadsTheChainsToAModeThatTheyPassedBy() {
    Model model =
        (parameters, random) -> {
          double[] outputs = new double[7];
          boolean hidden = parameters.get(0) > 0;
          Arrays.setAll(
              outputs,
              j -> j == 6 ? (hidden ? 0 : 12) : hidden ? 1000 * (parameters.get(j) - 1) : 0);
          return outputs;
        };
    InferenceStudy.Builder study =
        InferenceStudy.of(model).observed(new double[7]).noise(Noise.normal(1)).population(400);
    IntStream.range(0, 6).forEach(j -> study.prior("p" + j, Distribution.normal(0, 1)));
    TemperingResult result = run(study).result();
    assertThat(result.posterior().marginal("p0").mean()).isCloseTo(1, within(2e-4));
    assertThat(result.logEvidence())
        .isCloseTo(logNormal(0, 1) + 6 * logNormal(1000, 1e6 + 1), within(0.2));
  }

  @Test
  void oneSeedGivesOneResultOnAnyWorkersWhichStayBusy() {
    List<Fit> fits = new ArrayList<>();
    for (int workers : new int[] {1, 16}) {
      VirtualTime time =
          new VirtualTime()
              .withFaults(new VirtualTime.Faults(0.001, 0, 0, workers == 1 ? 0 : 0.001), 3);
      InferenceRequest request =
          request(
              one(
                  (parameters, random) -> {
                    time.sleep(random.nextExponential() * workers / 16);
                    return new double[] {parameters.get(0)};
                  },
                  0.3));
      try (var pool =
          new VirtualPool<>(
              time, SmcWorkload.ofLikelihood(request.problem(), time::nanos), workers)) {
        fits.add(new Tempering(request, pool, new CompletableFuture<>()).run(UNWATCHED).fit());
      }
    }
    assertThat(fits.get(1).draws().values()).isDeepEqualTo(fits.get(0).draws().values());
    assertThat(fits.get(1).totals().utilisation()).isGreaterThan(0.8);
  }
}
