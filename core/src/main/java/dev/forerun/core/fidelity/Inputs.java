package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages that have reached a component since its last transition. */
public final class Inputs {
  private static final int MOST_MESSAGES = 10_000_000;

  /** One port's messages. */
  static final class Bag {
    private Object[] messages = new Object[2];
    private int size;
    private @Nullable Object latest;

    int size() {
      return size;
    }

    Object get(int index) {
      return messages[index];
    }
  }

  private final PortIndex ports;
  private final Bag[] bags;
  private int waiting;

  Inputs(Component component) {
    ports = new PortIndex(component, true);
    bags = new Bag[ports.size()];
    Arrays.setAll(bags, i -> new Bag());
  }

  /** This port's new messages. Their order is arbitrary, but the same in every run. */
  @SuppressWarnings("unchecked") // Couplings are checked against the ports' types.
  public <T> List<T> all(Port<T> port) {
    Bag bag = bag(port);
    return (List<T>)
        switch (bag.size) {
          case 0 -> List.of();
          case 1 -> List.of(bag.messages[0]);
          default -> List.of(Arrays.copyOf(bag.messages, bag.size));
        };
  }

  /** The last message that ever reached this port, new or not: a sampled and held signal. */
  public <T> T latest(Port<T> port, T beforeTheFirst) {
    Object latest = bag(port).latest;
    return latest == null ? beforeTheFirst : port.type().cast(latest);
  }

  Bag bag(Port<?> port) {
    return bags[ports.of(port)];
  }

  boolean isEmpty() {
    return waiting == 0;
  }

  void add(Bag bag, Object message) {
    if (bag.size == bag.messages.length) {
      if (bag.size >= MOST_MESSAGES) {
        throw new InputException(
            "more than 10,000,000 messages wait at one port; look for a loop that multiplies them");
      }
      bag.messages = Arrays.copyOf(bag.messages, Math.min(2 * bag.size, MOST_MESSAGES));
    }
    bag.messages[bag.size++] = message;
    bag.latest = message;
    waiting++;
  }

  void clear() {
    for (int i = 0; waiting > 0; i++) {
      waiting -= bags[i].size;
      bags[i].size = 0;
    }
  }
}
