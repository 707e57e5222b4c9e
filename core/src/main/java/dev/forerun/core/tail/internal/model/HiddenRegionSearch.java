package dev.forerun.core.tail.internal.model;

import static dev.forerun.core.internal.linear.Vectors.dot;

import dev.forerun.core.internal.mixture.Mixture;
import dev.forerun.core.internal.mixture.StudentT;
import dev.forerun.core.internal.smc.ChainLength;
import dev.forerun.core.internal.smc.MoveKernel;
import dev.forerun.core.internal.smc.Particles;
import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcSampler;
import dev.forerun.core.internal.smc.SmcTarget;
import dev.forerun.core.internal.smc.SmcTask;
import dev.forerun.core.internal.smc.Sweeps;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for regions of the event that the levels do not lead to: behind a plateau, or where the
 * output rises late and steeply. It draws far wider than the inputs do, and lets hits in unknown
 * directions sink to where their region's mass is.
 */
final class HiddenRegionSearch {
  private static final int CHAINS = 16;
  private static final double[] SINKING_STEPS = {0.6, 0.4, 0.3};

  /** A hit that goes this far along the way to a known region's centre belongs to it. */
  private static final double ALONG = 0.7;

  private final Sweeps sweeps;
  private final SmcReply wide;

  /** Spends these simulations on the wide draws. */
  HiddenRegionSearch(Sweeps sweeps, SubsetSimulation ladder, long simulations) {
    this.sweeps = sweeps;
    double width =
        ladder.end() == SubsetSimulation.End.REACHED
            ? Math.max(3, Math.sqrt(-ladder.top().probability().log()) * 0.75)
            : 4;
    double[] origin = new double[sweeps.dimension()];
    wide =
        sweeps.draw(
            List.of(
                Mixture.of(StudentT.spherical(origin, 0.65 * width)),
                Mixture.of(StudentT.spherical(origin, width))),
            (int) simulations);
  }

  /** The wide draws that reach a level, the nearest first. */
  List<double[]> hits(double level) {
    return places(level).map(i -> wide.points()[i]).toList();
  }

  private Stream<Integer> places(double level) {
    return IntStream.range(0, wide.scores().length)
        .filter(i -> wide.scores()[i] >= level)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> dot(wide.points()[i], wide.points()[i])));
  }

  static boolean isNear(Mixture regions, double[] point) {
    return regions.parts().stream()
        .map(StudentT::mean)
        .anyMatch(
            centre -> dot(centre, centre) > 1 && dot(centre, point) > ALONG * dot(centre, centre));
  }

  /**
   * The particles of the regions that are not known, if any were hit. Half of the simulations go on
   * steps about the prior, which cannot jump away, and half on the sampler's own.
   */
  Optional<Particles> sink(double level, Predicate<double[]> known, long simulations) {
    List<Integer> hits =
        places(level).filter(i -> !known.test(wide.points()[i])).limit(CHAINS).toList();
    int steps = (int) Math.min(40, simulations / (2L * CHAINS * SINKING_STEPS.length));
    if (hits.isEmpty() || steps < 2) {
      return Optional.empty();
    }
    SmcTarget target = new SmcTarget.Level(level);
    double[][] points =
        IntStream.range(0, CHAINS)
            .mapToObj(c -> wide.points()[hits.get(c % hits.size())])
            .toArray(double[][]::new);
    double[] scores =
        IntStream.range(0, CHAINS)
            .mapToDouble(c -> wide.scores()[hits.get(c % hits.size())])
            .toArray();
    for (double size : SINKING_STEPS) {
      SmcReply moved =
          sweeps.walk(
              List.of(MoveKernel.aboutPrior(sweeps.dimension(), size)),
              new SmcTask.Walk(target, points, scores, steps, 1));
      points = moved.points();
      scores = moved.scores();
    }
    SmcSampler sampler = new SmcSampler(sweeps, target, points, scores);
    int chains = Particles.evenly(Math.max(CHAINS, Math.min(256, simulations / 40)));
    int length = (int) Math.min(20, simulations / (4L * chains));
    for (int round = 0; round < 2; round++) {
      sampler.advance(target, new ChainLength(chains, 4, 1, length, length));
    }
    return Optional.of(sampler.particles());
  }
}
