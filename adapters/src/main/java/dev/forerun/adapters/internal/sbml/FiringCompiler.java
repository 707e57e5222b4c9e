package dev.forerun.adapters.internal.sbml;

import dev.forerun.adapters.internal.sbml.Program.Update;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.KernelBuilder;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.core.model.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Compiles what each reaction does in a stochastic simulation. The dependency graph becomes code: a
 * firing recomputes only the rates that read what it changed.
 */
final class FiringCompiler {
  private static final int MOST_REACTIONS_IF_SMALL = 48;
  private static final int MOST_NODES_IF_SMALL = 20_000;
  private static final int MOST_NODES_IN_UPDATES = 2_000_000;

  private final Layout layout;
  private final List<String> ids;
  private final List<Map<Integer, Expr>> changes = new ArrayList<>();
  private final Map<Integer, Update> updatesBySpecies = new HashMap<>();
  private final Set<Integer> neededByRates = new HashSet<>();
  private long nodesInUpdates;

  FiringCompiler(Layout layout, Binder binder) {
    this.layout = layout;
    Definition definition = layout.definition();
    Collection<Definition.Reaction> reactions =
        layout.settings().stochastic() ? definition.reactions().values() : List.of();
    ids = reactions.stream().map(Definition.Reaction::id).toList();
    for (Definition.Reaction reaction : reactions) {
      refuseNetRate(reaction, definition);
      Map<Integer, Expr> bound = new LinkedHashMap<>();
      reaction.changes().forEach((id, change) -> bound.put(layout.slot(id), binder.bind(change)));
      changes.add(bound);
    }
  }

  Program.Reactions compile(KernelBuilder kernel, Dependencies dependencies) {
    List<Statement> rates = dependencies.neededBy(ids.stream().map(layout::read).toList());
    rates.forEach(statement -> neededByRates.add(statement.index()));
    boolean small = ids.size() <= MOST_REACTIONS_IF_SMALL && nodes(rates) <= MOST_NODES_IF_SMALL;
    Update everything = update(kernel, small ? List.of() : rates);
    int[] fire = new int[ids.size()];
    Update[][] updates = new Update[ids.size()][0];
    for (int j = 0; j < fire.length; j++) {
      Map<Integer, Expr> moved = changes.get(j);
      List<Statement> block = change(moved, dependencies);
      if (small) {
        block.addAll(affected(moved.keySet(), dependencies));
      } else if (nodesInUpdates > MOST_NODES_IN_UPDATES) {
        updates[j] = new Update[] {everything};
      } else {
        updates[j] =
            moved.keySet().stream()
                .map(slot -> updateAfter(slot, kernel, dependencies))
                .toArray(Update[]::new);
      }
      fire[j] = kernel.add(block);
    }
    return new Program.Reactions(ids, layout.firstRate(), fire, updates, small);
  }

  private List<Statement> change(Map<Integer, Expr> moved, Dependencies dependencies) {
    List<Statement> block = new ArrayList<>(dependencies.neededBy(moved.values()));
    List<Statement> stores = new ArrayList<>();
    List<Expr> usedUp = new ArrayList<>();
    moved.forEach(
        (slot, change) -> {
          Expr step = change;
          if (!change.isConstant()) {
            // All stoichiometries are found before any species that they may read has changed.
            step = layout.read("#change" + stores.size());
            block.add(Statement.toSlot(step.index(), change));
          }
          stores.add(Statement.toSlot(slot, Expr.slot(slot).plus(step)));
          if (!change.isConstant() || change.value() < 0) {
            usedUp.add(Expr.slot(slot));
          }
        });
    block.addAll(stores);
    block.add(Statement.toResult(0, Expr.fold(Op.MIN, usedUp, Expr.ZERO)));
    return block;
  }

  /** A block for each species, not each reaction, keeps the code linear in the model's size. */
  private Update updateAfter(int species, KernelBuilder kernel, Dependencies dependencies) {
    return updatesBySpecies.computeIfAbsent(
        species, slot -> update(kernel, affected(List.of(slot), dependencies)));
  }

  private Update update(KernelBuilder kernel, List<Statement> statements) {
    nodesInUpdates += nodes(statements);
    int[] reactions =
        statements.stream()
            .mapToInt(statement -> statement.index() - layout.firstRate())
            .filter(j -> j < ids.size())
            .toArray();
    return new Update(kernel.add(statements), reactions);
  }

  private List<Statement> affected(Collection<Integer> species, Dependencies dependencies) {
    return dependencies.affectedBy(species).stream()
        .filter(statement -> neededByRates.contains(statement.index()))
        .toList();
  }

  private static long nodes(List<Statement> statements) {
    return statements.stream().mapToLong(statement -> statement.value().size()).sum();
  }

  /** Firing at the net rate of two directions would give the right drift but too little noise. */
  private static void refuseNetRate(Definition.Reaction reaction, Definition definition) {
    Deque<Expr> factors =
        new ArrayDeque<>(reaction.reversible() ? List.of(reaction.rate()) : List.of());
    Set<String> followed = new HashSet<>();
    while (!factors.isEmpty()) {
      Expr factor = factors.remove();
      switch (factor.op()) {
        case MULTIPLY, ADD -> factors.addAll(factor.args());
        case DIVIDE -> factors.add(factor.arg(0));
        case NAME -> {
          if (followed.add(factor.id())) {
            factors.add(definition.assignmentRules().getOrDefault(factor.id(), Expr.ONE));
          }
        }
        case SUBTRACT, NEGATE -> {
          if (!factor.arg(factor.args().size() - 1).isConstant()) {
            throw new InputException(
                ("the reversible reaction %s has a net rate, which ssa cannot use; split it into"
                        + " two reactions, or set reversible=\"false\" if it runs one way only")
                    .formatted(reaction.id()));
          }
        }
        default -> {}
      }
    }
  }
}
