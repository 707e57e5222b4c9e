package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Turns a hierarchy into leaves with direct routes, so that depth costs nothing during a run. */
final class Flattener {
  private static final int DEEPEST = 1000;

  private final IdentityHashMap<Component, @Nullable Coupled> parents = new IdentityHashMap<>();
  private final IdentityHashMap<Component, Node> nodes = new IdentityHashMap<>();
  private final List<Leaf> leaves = new ArrayList<>();
  private final BiFunction<String, Leaf, Node> place;

  private Flattener(BiFunction<String, Leaf, Node> place) {
    this.place = place;
  }

  /** The wired nodes, which {@code place} makes from each leaf and its path. */
  static List<Node> flatten(Component root, BiFunction<String, Leaf, Node> place) {
    Flattener flattener = new Flattener(place);
    flattener.visit(root, null, root.name(), 0);
    return flattener.leaves.stream().map(flattener::wired).toList();
  }

  private void visit(Component component, @Nullable Coupled parent, String path, int depth) {
    if (parents.containsKey(component)) {
      throw new InputException(
          "'%s' is in the model twice; make a new instance for each place".formatted(path));
    }
    if (depth > DEEPEST) {
      throw new InputException(
          "'%s' lies more than 1,000 levels deep; flatten the model".formatted(component.name()));
    }
    parents.put(component, parent);
    if (component instanceof Coupled coupled) {
      for (Component part : coupled.parts()) {
        visit(part, coupled, path + "." + part.name(), depth + 1);
      }
    } else {
      leaves.add((Leaf) component);
      nodes.put(component, place.apply(path, (Leaf) component));
    }
  }

  private Node wired(Leaf leaf) {
    Node node = Objects.requireNonNull(nodes.get(leaf));
    node.outputs.wire(port -> routesFrom(new Coupled.End(leaf, port)));
    return node;
  }

  private Outputs.Route[] routesFrom(Coupled.End output) {
    List<Outputs.Route> routes = new ArrayList<>();
    Deque<Coupled.End> open = new ArrayDeque<>(List.of(output));
    while (!open.isEmpty()) {
      Coupled.End end = open.poll();
      Component component = end.component();
      if (!end.port().isInput()) {
        Coupled parent = parents.get(component);
        if (parent != null) {
          open.addAll(parent.destinationsOf(component, end.port()));
        }
      } else if (component instanceof Coupled coupled) {
        open.addAll(coupled.destinationsOf(coupled, end.port()));
      } else {
        Node receiver = Objects.requireNonNull(nodes.get(component));
        routes.add(new Outputs.Route(receiver, receiver.inputs.bag(end.port())));
      }
    }
    return routes.toArray(Outputs.Route[]::new);
  }
}
