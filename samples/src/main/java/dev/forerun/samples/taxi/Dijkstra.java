package dev.forerun.samples.taxi;

import java.util.Arrays;

/**
 * Finds quickest routes. A search stops at its destination and touches only the nodes it reaches,
 * so a short trip is cheap. The taxis of one simulation share one.
 */
final class Dijkstra {
  private final RoadNetwork roads;
  private final double[] best;
  private final int[] reachedIn;
  private int search;

  // A binary heap, in which a node that is reached again sooner simply appears again.
  private double[] times = new double[64];
  private int[] nodes = new int[64];
  private int size;

  Dijkstra(RoadNetwork roads) {
    this.roads = roads;
    best = new double[roads.nodes()];
    reachedIn = new int[roads.nodes()];
  }

  /** The minutes of the quickest route; infinite if there is none. */
  double minutes(int from, int to) {
    search++;
    size = 0;
    reach(from, 0);
    while (size > 0) {
      double time = times[0];
      int node = nodes[0];
      if (node == to) {
        return time;
      }
      removeFirst();
      if (time == best[node] && (node == from || roads.isThrough(node))) {
        for (int link = roads.firstLink(node); link < roads.firstLink(node + 1); link++) {
          reach(roads.end(link), time + roads.minutes(link));
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void reach(int node, double time) {
    if (reachedIn[node] == search && best[node] <= time) {
      return;
    }
    reachedIn[node] = search;
    best[node] = time;
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && times[(hole - 1) / 2] > time) {
      hole = fill(hole, (hole - 1) / 2);
    }
    times[hole] = time;
    nodes[hole] = node;
  }

  private void removeFirst() {
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      int earlier = times[child + 1] < times[child] ? child + 1 : child;
      if (times[earlier] >= times[size]) {
        break;
      }
      hole = fill(hole, earlier);
    }
    fill(hole, size);
  }

  private int fill(int hole, int from) {
    times[hole] = times[from];
    nodes[hole] = nodes[from];
    return from;
  }
}
