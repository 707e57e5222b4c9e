package dev.forerun.samples.taxi;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Finds quickest routes. A search stops at its destination and touches only the nodes it reaches,
 * so a short trip is cheap. The taxis of one simulation share one.
 */
final class Dijkstra {
  private static final int NOWHERE = -1;

  private final RoadNetwork roads;
  private final double[] best;
  private final int[] reachedIn;
  private final int[] settledIn;
  private int search;

  // A binary heap, in which a node that is reached again sooner simply appears again.
  private double[] times = new double[64];
  private int[] nodes = new int[64];
  private int size;

  Dijkstra(RoadNetwork roads) {
    this.roads = roads;
    best = new double[roads.nodes()];
    reachedIn = new int[roads.nodes()];
    settledIn = new int[roads.nodes()];
  }

  /** The free-flow minutes of the quickest route; infinite if there is none. */
  double minutes(int from, int to) {
    return minutes(from, to, node -> 1, node -> 0);
  }

  /** The free-flow minutes to every node. */
  double[] minutesFrom(int from) {
    var unused = minutes(from, NOWHERE);
    double[] all = new double[best.length];
    Arrays.setAll(all, node -> reachedIn[node] == search ? best[node] : Double.POSITIVE_INFINITY);
    return all;
  }

  /**
   * The search that is known as A*.
   *
   * @param slowdown what multiplies the free-flow times of a node's links
   * @param atLeast a lower bound on the minutes left from a node, which steers the search
   */
  double minutes(int from, int to, IntToDoubleFunction slowdown, IntToDoubleFunction atLeast) {
    search++;
    size = 0;
    reach(from, 0, atLeast);
    while (size > 0) {
      int node = nodes[0];
      double time = best[node];
      if (node == to) {
        return time;
      }
      removeFirst();
      if (settledIn[node] != search && (node == from || roads.isThrough(node))) {
        settledIn[node] = search;
        double factor = slowdown.applyAsDouble(node);
        for (int link = roads.firstLink(node); link < roads.firstLink(node + 1); link++) {
          reach(roads.end(link), time + factor * roads.minutes(link), atLeast);
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void reach(int node, double time, IntToDoubleFunction atLeast) {
    if (reachedIn[node] != search || time < best[node]) {
      reachedIn[node] = search;
      best[node] = time;
      add(node, time + atLeast.applyAsDouble(node));
    }
  }

  private void add(int node, double time) {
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
