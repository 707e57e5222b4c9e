package dev.forerun.core.fidelity;

import static dev.forerun.core.fidelity.Parts.IN;
import static dev.forerun.core.fidelity.Parts.OUT;
import static dev.forerun.core.fidelity.Parts.chain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.fidelity.Parts.Accumulator;
import dev.forerun.core.fidelity.Parts.Arrivals;
import dev.forerun.core.fidelity.Parts.Event;
import dev.forerun.core.fidelity.Parts.Log;
import dev.forerun.core.fidelity.Parts.Script;
import dev.forerun.core.fidelity.Parts.Server;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static void run(Component model, double until) {
    new Simulator(model, RandomStream.of(1)).runUntil(until);
  }

  private static AbstractThrowableAssert<?, ?> refusal(Component model) {
    return assertThatThrownBy(() -> run(model, 10)).isInstanceOf(InputException.class);
  }

  private static Script once(double value) {
    return new Script("script", List.of(new Event(2, value)));
  }

  /** Holds for the time that it is sent, and then sends that on, this many times. */
  private static final class Delay extends Atomic {
    private final int copies;
    private final List<Double> held = new ArrayList<>();

    Delay(String name, int copies) {
      super(name, IN, OUT);
      this.copies = copies;
    }

    @Override
    protected void external(double elapsed, Inputs inputs) {
      held.addAll(inputs.all(IN));
      hold(held.get(0));
    }

    @Override
    protected void output(Outputs outputs) {
      for (int i = 0; i < copies; i++) {
        held.forEach(value -> outputs.send(OUT, value));
      }
    }

    @Override
    protected void internal() {
      held.clear();
    }
  }

  /** 3% is more than four standard errors of the mean at both loads. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.7})
  void queuesMatchMm1AndMd1Theory(double load) {
    Log random = new Log("log");
    run(chain(new Arrivals(load), new Server(true), random), 1e6 / load);
    Log fixed = new Log("log");
    run(chain(new Arrivals(load), new Server(false), fixed), 1e6 / load);

    assertThat(random.meanDelay()).isCloseTo(1 / (1 - load), withinPercentage(3));
    assertThat(fixed.meanDelay()).isCloseTo(1 + load / (2 * (1 - load)), withinPercentage(3));
    double beyond = random.events.stream().filter(e -> e.time() - e.value() > 2).count() / 1e6;
    assertThat(beyond).isCloseTo(Math.exp(-2 * (1 - load)), withinPercentage(3));
  }

  @Test
  void anInputAtTheInstantOfAnEventIsOneConfluentTransition() {
    List<String> calls = new ArrayList<>();
    Atomic probe =
        new Atomic("probe", IN) {
          @Override
          protected void start() {
            hold(2);
          }

          @Override
          protected void internal() {
            calls.add("internal at " + now());
          }

          @Override
          protected void external(double elapsed, Inputs inputs) {
            calls.add(inputs.all(IN) + " after " + elapsed + ", " + remaining() + " left");
          }
        };
    List<Event> events = List.of(new Event(0.5, 7), new Event(2, 8), new Event(5, 9));
    Simulator simulator = new Simulator(chain(new Script("s", events), probe), RandomStream.of(1));
    simulator.runUntil(5);

    assertThat(calls)
        .containsExactly(
            "[7.0] after 0.5, 1.5 left",
            "internal at 2.0",
            "[8.0] after 0.0, Infinity left",
            "[9.0] after 3.0, Infinity left");
    assertThat(simulator.transitions()).isEqualTo(6);
  }

  @Property(tries = 50, seed = "6")
  void eventsComeInOrderThoughInputsKeepMovingThem(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int count) {
    Coupled model = new Coupled("model");
    Component arrivals = model.add(new Arrivals(1));
    List<Double> times = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Atomic timer =
          new Atomic("timer" + i, IN) {
            private double due = Double.POSITIVE_INFINITY;

            @Override
            protected void external(double elapsed, Inputs inputs) {
              assertThat(now()).isLessThan(due);
              double wait =
                  random().nextInt(5) == 0 ? Double.POSITIVE_INFINITY : random().nextInt(8) / 4.0;
              due = now() + wait;
              hold(wait);
            }

            @Override
            protected void internal() {
              assertThat(now()).isEqualTo(due);
              due = Double.POSITIVE_INFINITY;
              times.add(now());
            }
          };
      model.connect(arrivals, OUT, model.add(timer), IN);
    }
    new Simulator(model, RandomStream.of(seed)).runUntil(60);
    assertThat(times).isNotEmpty().isSorted();
  }

  @Test
  void aDiscreteTimeModelHoldsItsInputAndStepsOnTheGrid() {
    Log log = new Log("log");
    List<Event> events = List.of(new Event(0.75, 10), new Event(1.5, 100));
    run(chain(new Script("s", events), new Accumulator("sum", 0.5, 1), log), 2);

    assertThat(log.events)
        .containsExactly(
            new Event(0, 0),
            new Event(0.5, 1),
            new Event(1, 2),
            new Event(1.5, 12),
            new Event(2, 112));
  }

  @Test
  void decimalPeriodsMeetExactly() {
    Accumulator slow = new Accumulator("slow", 0.3, 1);
    run(chain(new Accumulator("fast", 0.1, 1), slow), 300);
    // At its step k the slow model must see the fast one's output 3k, never 3k - 1.
    assertThat(slow.sum).isEqualTo(3 * 1000 * 1001 / 2);
  }

  @Test
  void aComponentsRandomNumbersDoNotDependOnTheOthers() {
    Log alone = new Log("log");
    run(chain(new Arrivals(1), alone), 20);
    Log behind = new Log("log");
    run(chain(new Arrivals(1), new Server(true), behind), 200);

    assertThat(behind.events.stream().map(Event::value))
        .startsWith(alone.events.stream().map(Event::value).toArray(Double[]::new));
  }

  @Test
  @SuppressWarnings("unchecked")
  void mismatchedPortsAreRefusedByName() {
    Port<String> text = Port.input("text", String.class);
    Coupled model = new Coupled("model");
    Component source = model.add(once(1));
    Component reader = model.add(new Coupled("reader", text));
    Port<Double> disguised = (Port<Double>) (Port<?>) text;

    assertThatThrownBy(() -> model.connect(source, OUT, reader, disguised))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("script.out", "reader.text", "Double", "String");
    assertThatThrownBy(() -> model.connect(source, OUT, reader, IN))
        .hasMessageContaining("'reader' has no input 'in'");
    assertThatThrownBy(() -> model.connect(source, OUT, source, OUT))
        .hasMessageContaining("ends at a component's input");
    assertThatThrownBy(() -> model.connect(source, OUT, new Log("stray"), IN))
        .hasMessageContaining("'stray' is not one of its components");
    assertThatThrownBy(() -> model.add(once(2))).hasMessageContaining("named 'script'");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN})
  void aBadTimeAdvanceNamesTheComponent(double advance) {
    refusal(chain(once(advance), new Delay("delay", 1)))
        .hasMessageContaining("model.delay at time 2.0: the time advance is " + advance);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300})
  void anEndlessZeroTimeLoopNamesItsMembers(double advance) {
    Delay ping = new Delay("ping", 1);
    Delay pong = new Delay("pong", 1);
    Coupled model = chain(once(advance), ping, pong);
    model.connect(pong, OUT, ping, IN);
    refusal(model).hasMessageContaining("model.ping, model.pong: an endless zero-time loop");
  }

  @Test
  void aLoopThatMultipliesMessagesIsRefusedBeforeMemoryRunsOut() {
    Delay echo = new Delay("echo", 4);
    Coupled model = chain(once(0), echo);
    model.connect(echo, OUT, echo, IN);
    refusal(model).hasMessageContainingAll("model.echo", "multiplies");
  }

  @Test
  void aComponentCannotBeUsedAgain() {
    Coupled model = chain(once(1), new Log("log"));
    run(model, 10);
    refusal(model).hasMessageContaining("make a new instance");
  }

  @Test
  void aBugInAComponentIsReportedWithItsPlace() {
    Atomic broken =
        new Atomic("broken", IN) {
          @Override
          protected void external(double elapsed, Inputs inputs) {
            throw new IllegalStateException("oops");
          }
        };
    assertThatThrownBy(() -> run(chain(once(1), broken), 10))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("model.broken at time 2.0", "oops", "SimulatorTest.java");
  }

  @Test
  void anInterruptEndsTheRun() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> run(new Arrivals(1), Double.POSITIVE_INFINITY))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
