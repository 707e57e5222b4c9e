package dev.forerun.samples.taxi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One-way links with travel times in minutes, between nodes numbered from 0. Immutable. */
final class RoadNetwork {
  record Link(int from, int to, double minutes) {}

  private final long[] ids;
  private final double[] x;
  private final double[] y;
  private final int[] stops;
  private final int firstThroughNode;

  // The links from node n are those from firstLink[n] up to firstLink[n + 1].
  private final int[] firstLink;
  private final int[] ends;
  private final double[] minutes;

  /**
   * @param ids what the user calls each node
   * @param stops the nodes where trips begin and end
   * @param firstThroughNode a route cannot pass through a node below this one
   */
  RoadNetwork(
      long[] ids, double[] x, double[] y, List<Link> links, int[] stops, int firstThroughNode) {
    this.ids = ids;
    this.x = x;
    this.y = y;
    this.stops = stops;
    this.firstThroughNode = firstThroughNode;
    firstLink = new int[x.length + 1];
    links.forEach(link -> firstLink[link.from + 1]++);
    for (int node = 0; node < x.length; node++) {
      firstLink[node + 1] += firstLink[node];
    }
    ends = new int[links.size()];
    minutes = new double[links.size()];
    int[] filled = firstLink.clone();
    for (Link link : links) {
      ends[filled[link.from]] = link.to;
      minutes[filled[link.from]++] = link.minutes;
    }
  }

  /** The same roads with every link turned round. */
  RoadNetwork reversed() {
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < nodes(); node++) {
      for (int link = firstLink[node]; link < firstLink[node + 1]; link++) {
        links.add(new Link(ends[link], node, minutes[link]));
      }
    }
    return new RoadNetwork(ids, x, y, links, stops, firstThroughNode);
  }

  /** For each node its district, in a grid of this many a side that is laid over the map. */
  int[] districts(int side) {
    int[] columns = bands(x, side);
    int[] rows = bands(y, side);
    return IntStream.range(0, nodes()).map(node -> side * rows[node] + columns[node]).toArray();
  }

  private static int[] bands(double[] places, int count) {
    DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
    double width = Math.max(Double.MIN_NORMAL, (range.getMax() - range.getMin()) / count);
    return Arrays.stream(places)
        .mapToInt(place -> Math.min(count - 1, (int) ((place - range.getMin()) / width)))
        .toArray();
  }

  int[] stops() {
    return stops.clone();
  }

  int nodes() {
    return x.length;
  }

  long id(int node) {
    return ids[node];
  }

  int randomStop(RandomGenerator random) {
    return stops[random.nextInt(stops.length)];
  }

  double distance(int from, int to) {
    double dx = x[to] - x[from];
    double dy = y[to] - y[from];
    return Math.sqrt(dx * dx + dy * dy);
  }

  boolean isThrough(int node) {
    return node >= firstThroughNode;
  }

  int firstLink(int node) {
    return firstLink[node];
  }

  int end(int link) {
    return ends[link];
  }

  double minutes(int link) {
    return minutes[link];
  }
}
