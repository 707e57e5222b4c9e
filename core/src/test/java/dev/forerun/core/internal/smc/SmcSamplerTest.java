package dev.forerun.core.internal.smc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.internal.mixture.Funnel;
import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.mixture.StudentT;
import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.model.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmcSamplerTest {
  private static TemperedDraws temper(
      int dimension, ToDoubleFunction<double[]> likelihood, double power, int draws) {
    return InProcess.temper(
        dimension,
        points -> Arrays.stream(points).mapToDouble(likelihood).toArray(),
        power,
        draws,
        1,
        Runnable::run);
  }

  private static double logNormal(double[] z, double mean, double sd) {
    return Arrays.stream(z)
        .map(x -> -Math.pow((x - mean) / sd, 2) / 2 - Math.log(sd * Math.sqrt(2 * Math.PI)))
        .sum();
  }

  @Test
  void twoFarModesKeepTheirMassesAndTheEvidenceIsRight() {
    TemperedDraws draws =
        temper(
            4,
            z ->
                LogSpace.sum(
                    Math.log(0.2) + logNormal(z, 1, 0.05), Math.log(0.8) + logNormal(z, -1, 0.05)),
            1,
            4001);
    assertThat(draws.points()).hasNumberOfRows(4001);
    assertThat(Arrays.stream(draws.points()).filter(z -> z[0] > 0).count() / 4001.0)
        .isCloseTo(0.2, within(0.03));
    assertThat(draws.logEvidence().log())
        .isCloseTo(logNormal(new double[4], 1, Math.sqrt(1.0025)), within(0.4));
    assertThat(Arrays.stream(draws.points()).mapToDouble(z -> z[0]).distinct().count())
        .isGreaterThan(3600);
  }

  /**
   * Each kind of move, alone and with a mixture that fits badly, must leave the target as it is.
   */
  @Test
  void everyKindOfMoveKeepsTheTarget() {
    Mixture poor =
        Mixture.of(
            List.of(
                StudentT.of(new double[] {1, 0}, new double[] {0.5, 0, 0.4, 0.7}, 4),
                StudentT.of(new double[] {-1, 0.5}, new double[] {1, 0.3}, 8)),
            new double[] {1, 2});
    int chains = 8000;
    RandomStream random = RandomStream.of(5);
    // A likelihood of N(1, 1) in each coordinate gives a posterior of N(1/2, 1/2).
    double[][] start = new double[chains][];
    Arrays.setAll(
        start,
        c ->
            new double[] {
              random.nextGaussian(0.5, Math.sqrt(0.5)), random.nextGaussian(0.5, Math.sqrt(0.5))
            });
    ScoreFunction function =
        (points, seeds) -> Arrays.stream(points).mapToDouble(z -> logNormal(z, 1, 1)).toArray();
    Sweeps sweeps = new Sweeps(new InProcess(function), 0, 2, 1);
    for (Move move : Move.ALL) {
      double[] shares = Move.ALL.stream().mapToDouble(other -> other == move ? 1 : 0).toArray();
      MoveKernel kernel =
          new MoveKernel(
              poor,
              List.of(
                  new Funnel(
                      0,
                      new double[] {0.2},
                      new double[][] {{2}},
                      new double[][] {{0.5}},
                      new double[] {0.6})),
              new double[][] {{0, 0}, {1, 2}, {-1, 1}},
              new double[] {1, 1},
              shares,
              new double[] {1, 0.5, 0.5, 0.5, 0.5, 0.5});
      double[][] ends =
          sweeps
              .walk(
                  List.of(kernel),
                  new SmcTask.Walk(new SmcTarget.Power(1), start, sweeps.score(start), 8, 1))
              .points();
      double error = Math.sqrt(0.5 / chains);
      assertThat(Arrays.stream(ends).mapToDouble(z -> z[0]).sum() / chains)
          .as("%s", move)
          .isCloseTo(0.5, within(4 * error));
      assertThat(Arrays.stream(ends).mapToDouble(z -> Math.pow(z[1] - 0.5, 2)).sum() / chains)
          .as("%s", move)
          .isCloseTo(0.5, within(4 * error));
      assertThat(IntStream.range(0, chains).filter(c -> ends[c] != start[c]).count())
          .isGreaterThan(chains / 2);
    }
  }

  @Test
  void halfAPowerOfTheLikelihoodGivesAWiderPosterior() {
    TemperedDraws draws = temper(2, z -> logNormal(z, 0, 0.1), 0.5, 4000);
    assertThat(Arrays.stream(draws.points()).mapToDouble(z -> z[1] * z[1]).sum() / 4000)
        .isCloseTo(1 / 51.0, within(0.1 / 51));
  }
}
