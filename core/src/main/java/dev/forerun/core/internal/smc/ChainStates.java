package dev.forerun.core.internal.smc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The states that one step's chains have left so far, over its sweeps. */
final class ChainStates {
  /** Every chain's state after this many steps. */
  private record Snapshot(int step, double[][] points, double[] scores) {}

  private final SmcTask.Walk start;
  private final List<Snapshot> snapshots = new ArrayList<>();
  private final double[] accepted;
  private Snapshot last;

  ChainStates(SmcTask.Walk start) {
    this.start = start;
    accepted = new double[start.scores().length];
    last = new Snapshot(0, start.points(), start.scores());
  }

  SmcTask.Walk next(int steps, int kept) {
    return new SmcTask.Walk(start.target(), last.points(), last.scores(), steps, kept);
  }

  /** Takes in a sweep, and returns the tally of all its moves. */
  double[] add(SmcReply reply, int steps) {
    int chains = accepted.length;
    int kept = reply.scores().length / chains;
    int before = last.step();
    for (int k = 0; k < kept; k++) {
      last =
          new Snapshot(before + (k + 1) * steps / kept, new double[chains][], new double[chains]);
      for (int c = 0; c < chains; c++) {
        last.points()[c] = reply.points()[c * kept + k];
        last.scores()[c] = reply.scores()[c * kept + k];
      }
      snapshots.add(last);
    }
    double[] total = MoveTuner.emptyTally();
    for (int c = 0; c < chains; c++) {
      double[] tally = reply.rows()[c];
      accepted[c] += MoveTuner.accepted(tally);
      Arrays.setAll(total, i -> total[i] + tally[i]);
    }
    return total;
  }

  Mixing mixing() {
    double unmoved =
        Arrays.stream(accepted).filter(count -> count == 0).count() / (double) accepted.length;
    return new Mixing(
        accepted.length,
        last.step(),
        Arrays.stream(accepted).average().orElse(0) / last.step(),
        Math.max(
            unmoved,
            Mixing.correlation(start.points(), start.scores(), last.points(), last.scores())),
        unmoved);
  }

  /** At most this many states of each chain, as evenly spaced as the sweeps allow. */
  Particles particles(int most, Mixing mixing) {
    int kept = Math.min(most, snapshots.size());
    List<Snapshot> left = new ArrayList<>(snapshots);
    double[][] points = new double[accepted.length * kept][];
    double[] scores = new double[points.length];
    double neighbours = 0;
    for (int k = kept - 1; k >= 0; k--) {
      double wanted = (k + 1.0) * last.step() / kept;
      Snapshot nearest =
          Collections.min(left, Comparator.comparingDouble(s -> Math.abs(s.step() - wanted)));
      left.remove(nearest);
      if (k == kept - 2) {
        neighbours =
            Mixing.correlation(nearest.points(), nearest.scores(), last.points(), last.scores());
      }
      for (int c = 0; c < accepted.length; c++) {
        points[c * kept + k] = nearest.points()[c];
        scores[c * kept + k] = nearest.scores()[c];
      }
    }
    return new Particles(start.target(), points, scores, mixing.efficiency(kept, neighbours));
  }
}
