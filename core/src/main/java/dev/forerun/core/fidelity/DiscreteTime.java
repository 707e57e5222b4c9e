package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.math.BigDecimal;
import java.util.List;

/**
 * A discrete-time (DTSS) model of the Moore kind, which can be coupled with DEVS models.
 *
 * <p>At time 0 and then once a period it sends its {@link #output}, and takes a {@link #step} with
 * the messages that have arrived since its last one, those of other outputs at this instant among
 * them.
 */
public abstract class DiscreteTime extends Leaf {
  private static final int SHORT_DECIMAL_DIGITS = 9;

  private final double period;

  // Step k is at k * numerator / denominator, so that three steps of 0.1 meet one of 0.3 exactly.
  private final double numerator;
  private final double denominator;

  protected DiscreteTime(String name, double period, Port<?>... ports) {
    super(name, List.of(ports));
    if (!(period > 0 && Double.isFinite(period))) {
      throw new InputException(
          "'%s' has the period %s; it must be a finite number above 0".formatted(name, period));
    }
    this.period = period;
    BigDecimal decimal = BigDecimal.valueOf(period);
    if (1 / Math.rint(1 / period) == period) {
      numerator = 1;
      denominator = Math.rint(1 / period);
    } else if (decimal.precision() <= SHORT_DECIMAL_DIGITS && decimal.scale() > 0) {
      numerator = decimal.unscaledValue().doubleValue();
      denominator = Math.pow(10, decimal.scale());
    } else {
      numerator = period;
      denominator = 1;
    }
  }

  public final double period() {
    return period;
  }

  /** Called at time 0, to draw the initial state. */
  protected void start() {}

  /** Sends messages about the present state. It should not change the state. */
  protected void output(Outputs outputs) {}

  /** Moves the state on by one period. */
  protected abstract void step(Inputs inputs);

  @Override
  final boolean wakesOnInput() {
    return false;
  }

  @Override
  final void begin() {
    start();
    node().next = 0;
  }

  @Override
  final void emit(Outputs outputs) {
    output(outputs);
  }

  @Override
  final void transition(boolean due, Inputs inputs) {
    step(inputs);
    Node node = node();
    node.steps++;
    node.next = (double) node.steps * numerator / denominator;
  }
}
