package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.function.Function;

/** Where a component sends its messages. Receivers share them, so they should be immutable. */
public final class Outputs {
  /** A leaf's input that an output reaches, through any number of coupled models. */
  record Route(Node node, Inputs.Bag bag) {}

  private final PortIndex ports;
  private final Route[][] routes;
  private final Agenda agenda;

  Outputs(Component component, Agenda agenda) {
    ports = new PortIndex(component, false);
    routes = new Route[ports.size()][];
    this.agenda = agenda;
  }

  void wire(Function<Port<?>, Route[]> routesOf) {
    for (int i = 0; i < routes.length; i++) {
      routes[i] = routesOf.apply(ports.get(i));
    }
  }

  public <T> void send(Port<T> port, T message) {
    if (!port.type().isInstance(message)) {
      throw new InputException("the %s cannot carry %s".formatted(port, message));
    }
    if (!agenda.takesMessages()) {
      throw new InputException("a message was sent during a transition; send it from output()");
    }
    for (Route route : routes[ports.of(port)]) {
      route.node.inputs.add(route.bag, message);
      agenda.wake(route.node);
    }
  }
}
