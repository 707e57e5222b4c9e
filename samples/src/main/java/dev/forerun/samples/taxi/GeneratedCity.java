package dev.forerun.samples.taxi;

import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * An uneven grid of 40 by 40 crossings, 250 m apart, and the same in every run. Every sixth street
 * is an arterial road, and only those bridge the river that runs through the middle.
 */
final class GeneratedCity {
  private static final int SIDE = 40;
  private static final double BLOCK_KM = 0.25;
  private static final int ARTERIAL_EVERY = 6;
  private static final double ARTERIAL_KMH = 50;
  private static final double STREET_KMH = 20;

  private final RandomStream random = RandomStream.of(2017);
  private final double[] x = new double[SIDE * SIDE];
  private final double[] y = new double[SIDE * SIDE];
  private final List<RoadNetwork.Link> links = new ArrayList<>();

  private GeneratedCity() {}

  static RoadNetwork roads() {
    return new GeneratedCity().lay();
  }

  private RoadNetwork lay() {
    for (int node = 0; node < x.length; node++) {
      int row = node / SIDE;
      x[node] = BLOCK_KM * (node % SIDE + 0.4 * random.nextDouble());
      y[node] = BLOCK_KM * (row + 0.4 * random.nextDouble());
    }
    for (int node = 0; node < x.length; node++) {
      int row = node / SIDE;
      int column = node % SIDE;
      if (column + 1 < SIDE) {
        street(node, node + 1, isArterial(row));
      }
      if (row + 1 < SIDE && (row != SIDE / 2 || isArterial(column))) {
        street(node, node + SIDE, isArterial(column));
      }
    }
    long[] ids = LongStream.rangeClosed(1, x.length).toArray();
    return new RoadNetwork(ids, x, y, links, IntStream.range(0, x.length).toArray(), 0);
  }

  private static boolean isArterial(int line) {
    return line % ARTERIAL_EVERY == 1;
  }

  private void street(int a, int b, boolean arterial) {
    double speed = (arterial ? ARTERIAL_KMH : STREET_KMH) * (0.8 + 0.4 * random.nextDouble());
    double minutes = 60 * StrictMath.hypot(x[a] - x[b], y[a] - y[b]) / speed;
    links.add(new RoadNetwork.Link(a, b, minutes));
    links.add(new RoadNetwork.Link(b, a, minutes));
  }
}
