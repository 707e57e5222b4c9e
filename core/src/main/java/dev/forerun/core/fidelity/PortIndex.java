package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers a component's inputs, or its outputs. */
final class PortIndex {
  private static final int SCANNED = 8;

  private final Port<?>[] ports;
  private final Map<Port<?>, Integer> places = new HashMap<>();

  PortIndex(Component component, boolean inputs) {
    ports =
        component.ports().stream().filter(port -> port.isInput() == inputs).toArray(Port<?>[]::new);
    for (int i = 0; i < ports.length; i++) {
      places.put(ports[i], i);
    }
  }

  int size() {
    return ports.length;
  }

  Port<?> get(int index) {
    return ports[index];
  }

  @SuppressWarnings("ReferenceEquality") // Nearly always the same constant, which saves the hash.
  int of(Port<?> port) {
    for (int i = 0; i < Math.min(ports.length, SCANNED); i++) {
      if (ports[i] == port) {
        return i;
      }
    }
    Integer place = places.get(port);
    if (place == null) {
      throw new InputException(
          "the %s cannot be used here; use one of %s, or declare it in the constructor"
              .formatted(port, List.of(ports)));
    }
    return place;
  }
}
