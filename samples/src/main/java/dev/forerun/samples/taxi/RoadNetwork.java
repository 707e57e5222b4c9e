package dev.forerun.samples.taxi;

import java.util.List;
import java.util.random.RandomGenerator;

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
