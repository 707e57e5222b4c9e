package dev.forerun.samples.taxi;

import dev.forerun.core.fidelity.Component;
import dev.forerun.core.fidelity.Coupled;
import dev.forerun.core.fidelity.Experiment;
import dev.forerun.core.fidelity.MultiFidelity;
import dev.forerun.core.fidelity.Port;
import dev.forerun.core.fidelity.Scenario;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.samples.internal.Bounded;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A dispatcher, passengers and taxis, in minutes. A taxi times a leg by Dijkstra's algorithm or,
 * cheaply, by its straight-line distance at the network's mean pace.
 */
public final class TaxiFleet implements Scenario {
  private static final int SURVEYED_TRIPS = 2000;

  /** The survey stops early on a large network, having settled about this many nodes. */
  private static final int SURVEYED_NODES = 20_000_000;

  private final RoadNetwork roads;
  private final double pace;
  private final double meanTripMinutes;

  /** On the generated city. */
  public TaxiFleet() {
    this(GeneratedCity.roads());
  }

  /** On a network in the TNTP format, whose free-flow times are read as minutes. */
  public TaxiFleet(Path links, Path nodes) {
    this(Tntp.read(links, nodes));
  }

  TaxiFleet(RoadNetwork roads) {
    this.roads = roads;
    Dijkstra dijkstra = new Dijkstra(roads);
    RandomStream random = RandomStream.of(0);
    int surveyed = Math.max(100, Math.min(SURVEYED_TRIPS, SURVEYED_NODES / roads.nodes()));
    double minutes = 0;
    double distance = 0;
    int trips = 0;
    for (int i = 0; i < surveyed; i++) {
      int from = roads.randomStop(random);
      int to = roads.randomStop(random);
      double time = dijkstra.minutes(from, to);
      if (Double.isFinite(time)) {
        minutes += time;
        distance += roads.distance(from, to);
        trips++;
      }
    }
    if (!(minutes > 0 && distance > 0)) {
      throw new InputException(
          "city.passengers: every destination is unreachable, or no time or distance away; check the links, their free-flow times and the nodes' coordinates");
    }
    pace = minutes / distance;
    meanTripMinutes = minutes / trips;
  }

  /** The load is the share of the fleet's time that carrying passengers takes, on average. */
  @Override
  public Map<String, Double> parameters() {
    return Map.of("taxis", 40.0, "load", 0.35, "hours", 4.0);
  }

  @Override
  public Experiment build(Parameters parameters) {
    int taxis = Bounded.whole(parameters, "taxis", 1, 100_000);
    double load = Bounded.number(parameters, "load", 0.001, 10);
    double end = 60 * Bounded.number(parameters, "hours", 0.01, 100_000);

    Coupled city = new Coupled("city");
    List<Port<Taxi.Leg>> radios = Dispatcher.radios(taxis);
    Component passengers = city.add(new Passengers(roads, load * taxis / meanTripMinutes, end));
    Dispatcher dispatcher = city.add(new Dispatcher(roads, pace, radios));
    city.connect(passengers, Passengers.CALL, dispatcher, Dispatcher.CALL);
    Dijkstra dijkstra = new Dijkstra(roads);
    for (int i = 0; i < taxis; i++) {
      Component taxi = city.add(taxi(i + 1, dijkstra));
      city.connect(dispatcher, radios.get(i), taxi, Taxi.DRIVE);
      city.connect(taxi, Taxi.ARRIVED, dispatcher, Dispatcher.ARRIVED);
    }
    return Experiment.of(city, end)
        .timeIn("min")
        .measure("waiting_time", () -> dispatcher.meanWait(end))
        .measure("utilisation", () -> dispatcher.utilisation(end))
        .trace("Busy taxis", dispatcher::busy)
        .trace("Waiting passengers", dispatcher::waiting);
  }

  private Component taxi(int number, Dijkstra dijkstra) {
    Taxi routed = new Taxi(number, leg -> route(leg, dijkstra));
    return MultiFidelity.of("dijkstra", routed, Taxi::save, Taxi::restore)
        .variant("straight-line", () -> new Taxi(number, Taxi.Leg::estimate))
        .input("distance", Taxi.DRIVE, Taxi.Leg::distance, 0)
        .input("estimate", Taxi.DRIVE, Taxi.Leg::estimate, 0)
        .build();
  }

  private double route(Taxi.Leg leg, Dijkstra dijkstra) {
    double minutes = dijkstra.minutes(leg.from(), leg.to());
    if (Double.isInfinite(minutes)) {
      throw new InputException(
          "the destination, node %s, is unreachable from node %s; add the missing links to the road network"
              .formatted(roads.id(leg.to()), roads.id(leg.from())));
    }
    return minutes;
  }
}
