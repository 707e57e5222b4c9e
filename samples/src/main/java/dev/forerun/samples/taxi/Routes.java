package dev.forerun.samples.taxi;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The quickest routes of a network. The free-flow times from every stop are tabled once, for all
 * runs. In free flow they are the answer, and in congestion they steer the search. Immutable.
 */
final class Routes {
  /** 128 MB. A larger network is searched for every leg. */
  private static final long MOST_ENTRIES = 16_000_000;

  private final RoadNetwork roads;
  private final RoadNetwork reversed;
  private final int[] districts;
  private final double @Nullable [][] table;

  Routes(RoadNetwork roads) {
    this(roads, MOST_ENTRIES);
  }

  Routes(RoadNetwork roads, long mostEntries) {
    this.roads = roads;
    reversed = roads.reversed();
    districts = roads.districts(Traffic.DISTRICTS_A_SIDE);
    table = (long) roads.stops().length * roads.nodes() <= mostEntries ? tableOf(roads) : null;
  }

  private static double[][] tableOf(RoadNetwork roads) {
    Dijkstra dijkstra = new Dijkstra(roads);
    double[][] table = new double[roads.nodes()][];
    for (int stop : roads.stops()) {
      table[stop] = dijkstra.minutesFrom(stop);
    }
    return table;
  }

  boolean areTabled() {
    return table != null;
  }

  /** Times the legs of one run. It makes room for a search only when it needs one. */
  final class Finder {
    private @Nullable Dijkstra forwards;
    private @Nullable Dijkstra backwards;

    /** Infinite if there is no route. A link is slowed like the district in which it ends. */
    double minutes(int fromStop, int to, Traffic.State traffic) {
      if (traffic.flowsFreely()) {
        return table == null ? forwards().minutes(fromStop, to) : table[fromStop][to];
      }
      // The table has the times from a stop, which are the times left to a search towards it.
      IntToDoubleFunction atLeast = node -> 0;
      if (table != null) {
        double[] freeFlow = table[fromStop];
        atLeast = node -> traffic.least() * freeFlow[node];
      }
      double[] slowdowns = traffic.slowdowns();
      return backwards().minutes(to, fromStop, node -> slowdowns[districts[node]], atLeast);
    }

    private Dijkstra forwards() {
      if (forwards == null) {
        forwards = new Dijkstra(roads);
      }
      return forwards;
    }

    private Dijkstra backwards() {
      if (backwards == null) {
        backwards = new Dijkstra(reversed);
      }
      return backwards;
    }
  }
}
