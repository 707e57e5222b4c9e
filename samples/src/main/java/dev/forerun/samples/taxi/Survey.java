package dev.forerun.samples.taxi;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.util.stream.DoubleStream;

/**
 * What random trips say of a network. The cheap variants are fitted to it, so that they get the
 * mean trip right.
 *
 * @param pace minutes for a unit of straight-line distance, in free flow
 * @param meanTripMinutes in free flow
 * @param exposure trips slow down by the city's mean slowdown to this power, as they avoid jams
 */
record Survey(double pace, double meanTripMinutes, double exposure) {
  private static final int TRIPS = 2000;

  /** The survey stops early on a large network, having settled about this many nodes. */
  private static final int NODES = 20_000_000;

  private static final double SURVEYED_DELAY = 0.5;

  static Survey of(RoadNetwork roads, Routes.Finder finder) {
    RandomStream stops = RandomStream.of(0);
    RandomStream jams = RandomStream.of(1);
    int surveyed = Math.max(100, Math.min(TRIPS, NODES / roads.nodes()));
    double minutes = 0;
    double congestedMinutes = 0;
    double distance = 0;
    int trips = 0;
    for (int i = 0; i < surveyed; i++) {
      int from = roads.randomStop(stops);
      int to = roads.randomStop(stops);
      double time = finder.minutes(from, to, Traffic.FREE_FLOW);
      if (Double.isFinite(time)) {
        double[] drawn =
            DoubleStream.generate(jams::nextGaussian).limit(Traffic.DISTRICTS).toArray();
        minutes += time;
        congestedMinutes += finder.minutes(from, to, Traffic.State.of(SURVEYED_DELAY, drawn));
        distance += roads.distance(from, to);
        trips++;
      }
    }
    if (!(minutes > 0 && distance > 0)) {
      throw new InputException(
          "city.passengers: every destination is unreachable, or no time or distance away; check the links, their free-flow times and the nodes' coordinates");
    }
    double exposure = Math.log(congestedMinutes / minutes) / Math.log(1 + SURVEYED_DELAY);
    return new Survey(minutes / distance, minutes / trips, exposure);
  }

  /** What multiplies the free-flow time of the usual trip. */
  double slowdown(Traffic.State traffic) {
    return traffic.flowsFreely() ? 1 : Math.pow(traffic.mean(), exposure);
  }
}
