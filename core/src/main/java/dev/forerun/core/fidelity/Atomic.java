package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.List;

/**
 * An atomic model of parallel DEVS (Chow and Zeigler 1994).
 *
 * <p>It is passive until it calls {@link #hold}. When that time is up, {@link #output} and then
 * {@link #internal} run, and it is passive again unless it holds anew. An input leaves the pending
 * event as it is, unless {@link #external} holds or passivates.
 */
public abstract class Atomic extends Leaf {
  protected Atomic(String name, Port<?>... ports) {
    super(name, List.of(ports));
  }

  /** Called at time 0, to draw the initial state and schedule the first event. */
  protected void start() {}

  /** Sends the pending event's messages. It should not change the state. */
  protected void output(Outputs outputs) {}

  protected void internal() {}

  /** Takes the messages that arrived, {@code elapsed} after this model's last transition. */
  protected void external(double elapsed, Inputs inputs) {}

  /** Messages arrived just as the pending event was due. By default that event goes first. */
  protected void confluent(Inputs inputs) {
    internal();
    external(0, inputs);
  }

  /** Schedules the next internal event this long from now, in place of any pending one. */
  protected final void hold(double timeAdvance) {
    if (!(timeAdvance >= 0)) {
      throw new InputException(
          "the time advance is %s; it must be 0 or more".formatted(timeAdvance));
    }
    Node node = node();
    node.next = node.now() + timeAdvance;
  }

  /** Cancels the pending event. */
  protected final void passivate() {
    node().next = Double.POSITIVE_INFINITY;
  }

  /** The time until the pending event; infinite if there is none. */
  protected final double remaining() {
    return node().next - now();
  }

  @Override
  final boolean wakesOnInput() {
    return true;
  }

  @Override
  final void begin() {
    start();
  }

  @Override
  final void emit(Outputs outputs) {
    output(outputs);
  }

  @Override
  final void transition(boolean due, Inputs inputs) {
    Node node = node();
    if (!due) {
      external(node.now() - node.last, inputs);
      return;
    }
    node.next = Double.POSITIVE_INFINITY;
    if (inputs.isEmpty()) {
      internal();
    } else {
      confluent(inputs);
    }
  }
}
