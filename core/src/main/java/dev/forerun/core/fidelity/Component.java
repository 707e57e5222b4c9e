package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A part of a model: {@link Atomic}, {@link DiscreteTime}, {@link MultiFidelity} or {@link
 * Coupled}. An instance holds the state of one simulation and is not used again.
 */
public abstract class Component {
  private final String name;
  private final List<Port<?>> ports;

  Component(String name, List<Port<?>> ports) {
    if (name.isBlank()) {
      throw new InputException("a " + getClass().getName() + " has no name; give it one");
    }
    Set<String> seen = new HashSet<>();
    for (Port<?> port : ports) {
      if (!seen.add(port.isInput() + port.name())) {
        throw new InputException("'%s' declares its %s twice; rename one".formatted(name, port));
      }
    }
    this.name = name;
    this.ports = List.copyOf(ports);
  }

  public final String name() {
    return name;
  }

  public final List<Port<?>> ports() {
    return ports;
  }
}
