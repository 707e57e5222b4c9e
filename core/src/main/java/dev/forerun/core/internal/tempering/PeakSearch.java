package dev.forerun.core.internal.tempering;

import dev.forerun.core.internal.mixture.MixtureFit;
import dev.forerun.core.internal.mixture.StudentT;
import dev.forerun.core.internal.smc.Particles;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.Sweeps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for the likelihood's highest peaks by local searches from many starts: the posterior's best
 * particles, and particles of earlier powers, which can lead to a mode that the chains passed by.
 * Searches run in rounds, and the worse half is dropped whenever the simulations run short.
 */
final class PeakSearch {
  private static final int MOST_STARTS = 512;
  private static final int ROUND_ITERATIONS = 12;
  private static final int MOST_ROUNDS = 30;

  /** Where a search stands, with the likelihood's curvature there, row by row. */
  record Peak(double[] point, double score, double[] curvature, boolean reached) {
    /** The normal approximation of the posterior about it. */
    StudentT normal() {
      double[][] precision = new double[point.length][];
      for (int j = 0; j < point.length; j++) {
        precision[j] = Arrays.copyOfRange(curvature, j * point.length, (j + 1) * point.length);
        precision[j][j] += 1;
      }
      return StudentT.withPrecision(point, precision);
    }

    double logHeight() {
      return score + StudentT.logPrior(point);
    }

    /** Laplace's approximation of the evidence that it holds. */
    double logMass() {
      return logHeight() + normal().logNormaliser();
    }
  }

  private PeakSearch() {}

  /** The peaks found, the highest first. The earlier points are in the order they were met. */
  static List<Peak> run(
      Sweeps sweeps, Particles posterior, List<double[]> earlier, long simulations) {
    long end = sweeps.spent().simulations() + simulations;
    int round = ROUND_ITERATIONS * (sweeps.dimension() + 3);
    int count = (int) Math.min(MOST_STARTS, simulations / (3L * round));
    double[] probes =
        Arrays.stream(MixtureFit.deviations(posterior.points()))
            .map(sd -> Math.max(1e-10, Math.min(3e-4, sd / 100)))
            .toArray();
    List<double[]> open = starts(posterior, earlier, Math.max(1, count));
    List<Peak> peaks = new ArrayList<>();
    for (int number = 1; !open.isEmpty(); number++) {
      int each = (int) Math.min(round, (end - sweeps.spent().simulations()) / open.size());
      if (each < sweeps.dimension() + 3) {
        break;
      }
      SmcReply reply = sweeps.climb(open.toArray(double[][]::new), probes, each);
      List<Peak> now =
          IntStream.range(0, open.size())
              .mapToObj(
                  i ->
                      new Peak(
                          reply.points()[i],
                          reply.scores()[i],
                          reply.rows()[i],
                          reply.rows()[i][reply.rows()[i].length - 1] > 0))
              .filter(peak -> Double.isFinite(peak.score()))
              .sorted(Comparator.comparingDouble(peak -> -peak.score()))
              .toList();
      long affordable =
          number == MOST_ROUNDS
              ? 0
              : Math.max(1, (end - sweeps.spent().simulations()) / (3L * round));
      open =
          now.stream().filter(peak -> !peak.reached()).limit(affordable).map(Peak::point).toList();
      peaks.addAll(now);
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.score()));
    return peaks;
  }

  private static List<double[]> starts(Particles posterior, List<double[]> earlier, int count) {
    List<double[]> starts =
        new ArrayList<>(List.<double[]>of(posterior.points()[posterior.best()]));
    int late = count / 4;
    for (int i = 0; i < late; i++) {
      starts.add(posterior.points()[(int) ((long) i * posterior.size() / late)]);
    }
    int early = Math.min(earlier.size(), count - starts.size());
    for (int i = 0; i < early; i++) {
      starts.add(earlier.get((int) ((long) i * earlier.size() / early)));
    }
    return starts;
  }
}
