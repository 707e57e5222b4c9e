package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A model made of components and the couplings between their ports. It can be nested. */
public class Coupled extends Component {
  /** One end of a coupling. Components are told apart by identity, whatever their equals says. */
  record End(Component component, Port<?> port) {
    @Override
    public boolean equals(Object other) {
      return other instanceof End that && component == that.component && port.equals(that.port);
    }

    @Override
    public int hashCode() {
      return 31 * System.identityHashCode(component) + port.name().hashCode();
    }
  }

  private final Map<String, Component> parts = new LinkedHashMap<>();
  private final Map<End, Set<End>> couplings = new HashMap<>();

  public Coupled(String name, Port<?>... ports) {
    super(name, List.of(ports));
  }

  /** Adds a component and returns it. */
  public final <C extends Component> C add(C part) {
    if (parts.putIfAbsent(part.name(), part) != null) {
      throw new InputException(
          "'%s' already has a component named '%s'; give each its own name"
              .formatted(name(), part.name()));
    }
    return part;
  }

  /**
   * Couples a component's output, or this model's input, to a component's input, or this model's
   * output. A component may be coupled to itself.
   */
  public final <T> void connect(
      Component from, Port<? extends T> source, Component to, Port<T> destination) {
    String problem = problemOf(new End(from, source), new End(to, destination));
    if (!problem.isEmpty()) {
      throw new InputException(
          "'%s' cannot couple %s.%s to %s.%s: %s"
              .formatted(
                  name(), from.name(), source.name(), to.name(), destination.name(), problem));
    }
    couplings
        .computeIfAbsent(new End(from, source), end -> new LinkedHashSet<>())
        .add(new End(to, destination));
  }

  private String problemOf(End from, End to) {
    for (End end : List.of(from, to)) {
      Component part = end.component();
      if (part != this && parts.get(part.name()) != part) {
        return "'%s' is not one of its components; add it first".formatted(part.name());
      }
      if (!part.ports().contains(end.port())) {
        return "'%s' has no %s; its ports are %s".formatted(part.name(), end.port(), part.ports());
      }
    }
    if (from.port().isInput() != (from.component() == this)) {
      return "a coupling starts at a component's output or at the coupled model's own input";
    }
    if (to.port().isInput() == (to.component() == this)) {
      return "a coupling ends at a component's input or at the coupled model's own output";
    }
    if (from.component() == this && to.component() == this) {
      return "an input cannot lead straight to an output; put a component between them";
    }
    if (!to.port().type().isAssignableFrom(from.port().type())) {
      return "one carries %s and the other takes %s; couple ports of the same type"
          .formatted(from.port().type().getSimpleName(), to.port().type().getSimpleName());
    }
    return "";
  }

  final Collection<Component> parts() {
    return parts.values();
  }

  final Set<End> destinationsOf(Component component, Port<?> port) {
    return couplings.getOrDefault(new End(component, port), Set.of());
  }
}
