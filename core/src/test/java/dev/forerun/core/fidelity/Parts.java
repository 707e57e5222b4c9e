package dev.forerun.core.fidelity;

import java.util.ArrayList;
import java.util.List;

/** Small components for tests. */
final class Parts {
  static final Port<Double> IN = Port.input("in", Double.class);
  static final Port<Double> OUT = Port.output("out", Double.class);

  record Event(double time, double value) {}

  private Parts() {}

  /** Sends the events it was given. */
  static final class Script extends Atomic {
    private final List<Event> events;
    private int next;

    Script(String name, List<Event> events) {
      super(name, OUT);
      this.events = events;
    }

    @Override
    protected void start() {
      if (next < events.size()) {
        hold(events.get(next).time - now());
      }
    }

    @Override
    protected void output(Outputs outputs) {
      outputs.send(OUT, events.get(next).value);
    }

    @Override
    protected void internal() {
      next++;
      start();
    }
  }

  /** Sends the time, at the events of a Poisson process. */
  static final class Arrivals extends Atomic {
    private final double rate;

    Arrivals(double rate) {
      super("arrivals", OUT);
      this.rate = rate;
    }

    @Override
    protected void start() {
      internal();
    }

    @Override
    protected void output(Outputs outputs) {
      outputs.send(OUT, now());
    }

    @Override
    protected void internal() {
      hold(random().nextExponential() / rate);
    }
  }

  /** A first-come, first-served queue whose service takes 1, or is exponential with mean 1. */
  static final class Server extends Atomic {
    private final boolean exponential;
    private final List<Double> jobs = new ArrayList<>();

    Server(boolean exponential) {
      super("server", IN, OUT);
      this.exponential = exponential;
    }

    List<Double> save() {
      return List.copyOf(jobs);
    }

    void restore(List<Double> saved) {
      jobs.clear();
      jobs.addAll(saved);
    }

    @Override
    protected void external(double elapsed, Inputs inputs) {
      jobs.addAll(inputs.all(IN));
      if (Double.isInfinite(remaining())) {
        serve();
      }
    }

    @Override
    protected void output(Outputs outputs) {
      outputs.send(OUT, jobs.get(0));
    }

    @Override
    protected void internal() {
      jobs.remove(0);
      serve();
    }

    private void serve() {
      if (!jobs.isEmpty()) {
        hold(exponential ? random().nextExponential() : 1);
      }
    }
  }

  static final class Log extends Atomic {
    final List<Event> events = new ArrayList<>();

    Log(String name) {
      super(name, IN);
    }

    @Override
    protected void external(double elapsed, Inputs inputs) {
      inputs.all(IN).forEach(value -> events.add(new Event(now(), value)));
    }

    /** For values that are times of arrival. */
    double meanDelay() {
      return events.stream().mapToDouble(event -> event.time - event.value).average().orElse(0);
    }
  }

  /** Adds its held input, times a gain, to its sum at every step. */
  static final class Accumulator extends DiscreteTime {
    private final double gain;
    double sum;

    Accumulator(String name, double period, double gain) {
      super(name, period, IN, OUT);
      this.gain = gain;
    }

    @Override
    protected void output(Outputs outputs) {
      outputs.send(OUT, sum);
    }

    @Override
    protected void step(Inputs inputs) {
      sum += gain * inputs.latest(IN, 1.0);
    }
  }

  /** Components in a row, each feeding the next. */
  static Coupled chain(Component... parts) {
    Coupled model = new Coupled("model");
    for (int i = 0; i < parts.length; i++) {
      model.add(parts[i]);
      if (i > 0) {
        model.connect(parts[i - 1], OUT, parts[i], IN);
      }
    }
    return model;
  }

  static MultiFidelity<List<Double>> server(boolean targetIsRandom, boolean variantIsRandom) {
    return MultiFidelity.of("high", new Server(targetIsRandom), Server::save, Server::restore)
        .variant("low", () -> new Server(variantIsRandom))
        .state("queue", List::size)
        .input("job", IN, job -> job, 0)
        .build();
  }
}
