package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A component that makes transitions itself, as the simulator sees it. */
abstract class Leaf extends Component {
  private @Nullable Node node;

  Leaf(String name, List<Port<?>> ports) {
    super(name, ports);
  }

  /**
   * The clock, the pending event and the inputs live in the node, which all variants of a model
   * share. That is why a switch cannot lose or repeat an event.
   */
  void attach(Node place) {
    if (node != null) {
      throw new InputException(
          "'%s' is already part of a simulation; make a new instance for each place and each run"
              .formatted(name()));
    }
    node = place;
  }

  final Node node() {
    if (node == null) {
      throw new InputException(
          "'%s' used the clock or its random numbers before the simulation began; do that in start()"
              .formatted(name()));
    }
    return node;
  }

  /** The simulated time. */
  protected final double now() {
    return node().now();
  }

  /**
   * This component's own random numbers. They depend on the run's seed and the component's path
   * alone, so runs at different fidelities have them in common.
   */
  protected final RandomStream random() {
    return node().random();
  }

  /** Whether an input causes a transition at once, or waits for the next scheduled one. */
  abstract boolean wakesOnInput();

  abstract void begin();

  abstract void emit(Outputs outputs);

  abstract void transition(boolean due, Inputs inputs);
}
