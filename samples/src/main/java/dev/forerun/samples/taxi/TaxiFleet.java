package dev.forerun.samples.taxi;

import dev.forerun.core.fidelity.Component;
import dev.forerun.core.fidelity.Coupled;
import dev.forerun.core.fidelity.Experiment;
import dev.forerun.core.fidelity.MultiFidelity;
import dev.forerun.core.fidelity.Port;
import dev.forerun.core.fidelity.Scenario;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.samples.internal.Bounded;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A dispatcher, passengers and taxis, in minutes. A taxi times a leg by its quickest route or,
 * cheaply, by its straight-line distance at the network's mean pace. In congestion, a third variant
 * scales the quickest free-flow time by the city's mean slowdown.
 */
public final class TaxiFleet implements Scenario {
  private final RoadNetwork roads;
  private final Routes routes;
  private final Survey survey;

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
    routes = new Routes(roads);
    survey = Survey.of(roads, routes.new Finder());
  }

  /**
   * The load is the share of the fleet's time that carrying passengers takes, on average, in free
   * flow. The congestion is the mean delay at the height of the rush, as a share of the free-flow
   * time.
   */
  @Override
  public Map<String, Double> parameters() {
    return Map.of("taxis", 40.0, "load", 0.35, "hours", 4.0, "congestion", 0.0);
  }

  @Override
  public Experiment build(Parameters parameters) {
    int taxis = Bounded.whole(parameters, "taxis", 1, 100_000);
    double load = Bounded.number(parameters, "load", 0.001, 10);
    double end = 60 * Bounded.number(parameters, "hours", 0.01, 100_000);
    double congestion = Bounded.number(parameters, "congestion", 0, 10);

    Coupled city = new Coupled("city");
    List<Port<Taxi.Leg>> radios = Dispatcher.radios(taxis);
    Component passengers =
        city.add(new Passengers(roads, load * taxis / survey.meanTripMinutes(), end));
    Dispatcher dispatcher = city.add(new Dispatcher(roads, survey.pace(), radios));
    city.connect(passengers, Passengers.CALL, dispatcher, Dispatcher.CALL);
    if (congestion > 0) {
      Component traffic = city.add(new Traffic(congestion, end));
      city.connect(traffic, Traffic.STATE, dispatcher, Dispatcher.TRAFFIC);
    }
    Routes.Finder finder = routes.new Finder();
    for (int i = 0; i < taxis; i++) {
      Component taxi = city.add(taxi(i + 1, finder, congestion > 0));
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

  private Component taxi(int number, Routes.Finder finder, boolean congested) {
    Taxi routed = new Taxi(number, leg -> route(leg, leg.traffic(), finder));
    MultiFidelity.Builder<Taxi, Taxi.Leg> taxi =
        MultiFidelity.of("dijkstra", routed, Taxi::save, Taxi::restore);
    if (congested && routes.areTabled()) {
      taxi.variant("table", () -> scaling(number, leg -> route(leg, Traffic.FREE_FLOW, finder)));
    }
    return taxi.variant("straight-line", () -> scaling(number, Taxi.Leg::estimate))
        .input("distance", Taxi.DRIVE, Taxi.Leg::distance, 0)
        .input("estimate", Taxi.DRIVE, Taxi.Leg::estimate, 0)
        .input("slowdown", Taxi.DRIVE, leg -> leg.traffic().mean(), 1)
        .build();
  }

  private Taxi scaling(int number, ToDoubleFunction<Taxi.Leg> freeFlowMinutes) {
    return new Taxi(
        number, leg -> survey.slowdown(leg.traffic()) * freeFlowMinutes.applyAsDouble(leg));
  }

  private double route(Taxi.Leg leg, Traffic.State traffic, Routes.Finder finder) {
    double minutes = finder.minutes(leg.from(), leg.to(), traffic);
    if (Double.isInfinite(minutes)) {
      throw new InputException(
          "the destination, node %s, is unreachable from node %s; add the missing links to the road network"
              .formatted(roads.id(leg.to()), roads.id(leg.from())));
    }
    return minutes;
  }
}
