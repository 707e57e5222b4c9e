package dev.forerun.samples.taxi;

import dev.forerun.core.fidelity.Atomic;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sends the nearest free taxi to the caller who has waited longest, and keeps the accounts. */
final class Dispatcher extends Atomic {
  static final Port<Passengers.Call> CALL = Port.input("call", Passengers.Call.class);
  static final Port<Taxi.Leg> ARRIVED = Port.input("arrived", Taxi.Leg.class);
  static final Port<Traffic.State> TRAFFIC = Port.input("traffic", Traffic.State.class);

  private enum Duty {
    FREE,
    FETCHING,
    CARRYING
  }

  private final RoadNetwork roads;
  private final double pace;
  private final List<Port<Taxi.Leg>> radios;
  private final Duty[] duties;
  private final int[] places;
  private final int[] destinations;
  private final Deque<Passengers.Call> queue = new ArrayDeque<>();
  private final List<Taxi.Leg> unsent = new ArrayList<>();
  private Traffic.State traffic = Traffic.FREE_FLOW;
  private int calls;
  private int waiting;
  private int busy;
  private double accountedUntil;
  private double waitingMinutes;
  private double busyMinutes;

  Dispatcher(RoadNetwork roads, double pace, List<Port<Taxi.Leg>> radios) {
    super(
        "dispatcher",
        Stream.concat(Stream.of(CALL, ARRIVED, TRAFFIC), radios.stream()).toArray(Port<?>[]::new));
    this.roads = roads;
    this.pace = pace;
    this.radios = radios;
    duties = new Duty[radios.size()];
    Arrays.fill(duties, Duty.FREE);
    places = new int[duties.length];
    destinations = new int[duties.length];
  }

  /** An output for each taxi. */
  static List<Port<Taxi.Leg>> radios(int taxis) {
    return IntStream.rangeClosed(1, taxis)
        .mapToObj(number -> Port.output("taxi-" + number, Taxi.Leg.class))
        .toList();
  }

  int waiting() {
    return waiting;
  }

  int busy() {
    return busy;
  }

  /** Minutes from call to pick-up. Those still waiting at the end count with their wait so far. */
  double meanWait(double end) {
    return (waitingMinutes + waiting * (end - accountedUntil)) / Math.max(1, calls);
  }

  double utilisation(double end) {
    return (busyMinutes + busy * (end - accountedUntil)) / (duties.length * end);
  }

  @Override
  protected void start() {
    Arrays.setAll(places, taxi -> roads.randomStop(random()));
  }

  @Override
  protected void external(double elapsed, Inputs inputs) {
    waitingMinutes += waiting * (now() - accountedUntil);
    busyMinutes += busy * (now() - accountedUntil);
    accountedUntil = now();
    traffic = inputs.latest(TRAFFIC, traffic);
    inputs.all(ARRIVED).forEach(this::arrive);
    for (Passengers.Call call : inputs.all(CALL)) {
      queue.add(call);
      calls++;
      waiting++;
    }
    while (!queue.isEmpty() && busy < duties.length) {
      Passengers.Call call = queue.remove();
      int taxi = nearestFree(call.from());
      destinations[taxi] = call.to();
      busy++;
      send(taxi, call.from(), Duty.FETCHING);
    }
  }

  private void arrive(Taxi.Leg leg) {
    int taxi = leg.taxi();
    places[taxi] = leg.to();
    if (duties[taxi] == Duty.FETCHING) {
      waiting--;
      send(taxi, destinations[taxi], Duty.CARRYING);
    } else {
      busy--;
      duties[taxi] = Duty.FREE;
    }
  }

  private int nearestFree(int node) {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int taxi = 0; taxi < duties.length; taxi++) {
      if (duties[taxi] == Duty.FREE && roads.distance(places[taxi], node) < least) {
        least = roads.distance(places[taxi], node);
        nearest = taxi;
      }
    }
    return nearest;
  }

  private void send(int taxi, int to, Duty duty) {
    duties[taxi] = duty;
    double distance = roads.distance(places[taxi], to);
    unsent.add(new Taxi.Leg(taxi, places[taxi], to, distance, pace * distance, traffic));
    hold(0);
  }

  @Override
  protected void output(Outputs outputs) {
    unsent.forEach(leg -> outputs.send(radios.get(leg.taxi()), leg));
  }

  @Override
  protected void internal() {
    unsent.clear();
  }
}
