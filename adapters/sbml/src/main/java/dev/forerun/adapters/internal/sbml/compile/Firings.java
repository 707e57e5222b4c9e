package dev.forerun.adapters.internal.sbml.compile;

import dev.forerun.adapters.internal.sbml.equations.Binder;
import dev.forerun.adapters.internal.sbml.equations.Dependencies;
import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.adapters.internal.sbml.math.CodeBuilder;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.core.model.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The dependency graph of a stochastic model: what each firing changes, and which rates follow. */
final class Firings {
  private static final int MOST_REACTIONS_IF_FEW = 48;
  private static final int MOST_NODES_IF_FEW = 20_000;

  private final SlotLayout layout;
  private final Dependencies dependencies;
  private final List<Map<Integer, Expr>> changes;
  private final List<Statement> rateStatements;
  private final Set<Integer> neededByRates = new HashSet<>();

  Firings(SlotLayout layout, Dependencies dependencies, List<Map<Integer, Expr>> changes) {
    this.layout = layout;
    this.dependencies = dependencies;
    this.changes = changes;
    rateStatements =
        dependencies.neededBy(IntStream.range(0, count()).mapToObj(this::rate).toList());
    rateStatements.forEach(statement -> neededByRates.add(statement.index()));
  }

  /** For each reaction its changes by slot; nothing where the simulation is deterministic. */
  static List<Map<Integer, Expr>> bindChanges(SlotLayout layout, Binder binder) {
    List<Map<Integer, Expr>> changes = new ArrayList<>();
    if (layout.settings().stochastic()) {
      for (Definition.Reaction reaction : layout.definition().reactions().values()) {
        refuseNetRate(reaction, layout.definition());
        Map<Integer, Expr> bound = new LinkedHashMap<>();
        reaction.changes().forEach((id, change) -> bound.put(layout.slot(id), binder.bind(change)));
        changes.add(bound);
      }
    }
    return changes;
  }

  Program.Reactions compile(CodeBuilder code) {
    boolean few = count() <= MOST_REACTIONS_IF_FEW && nodes(rateStatements) <= MOST_NODES_IF_FEW;
    return new Program.Reactions(
        List.copyOf(layout.definition().reactions().keySet()),
        layout.firstRate(),
        few
            ? FewChannels.compile(this, layout, code)
            : new ManyChannelsCompiler(this, code).compile());
  }

  int count() {
    return changes.size();
  }

  Expr rate(int reaction) {
    return Expr.slot(layout.firstRate() + reaction);
  }

  /** All rates, and the rules that they need. */
  List<Statement> rateStatements() {
    return rateStatements;
  }

  Map<Integer, Expr> changes(int reaction) {
    return changes.get(reaction);
  }

  /** The statements that move the species, in a list that may be added to. */
  List<Statement> change(int reaction) {
    List<Statement> block = new ArrayList<>(dependencies.neededBy(changes(reaction).values()));
    List<Statement> stores = new ArrayList<>();
    changes(reaction)
        .forEach(
            (slot, change) -> {
              Expr step = change;
              if (!change.isConstant()) {
                // All stoichiometries are found before any species that they may read has changed.
                step = layout.read("#change" + stores.size());
                block.add(Statement.toSlot(step.index(), change));
              }
              stores.add(Statement.toSlot(slot, Expr.slot(slot).plus(step)));
            });
    block.addAll(stores);
    return block;
  }

  /** Whether the reaction has left no negative count among what it used up. */
  Expr countsAreValid(int reaction) {
    List<Expr> checks =
        changes(reaction).entrySet().stream()
            .filter(change -> !change.getValue().isConstant() || change.getValue().value() < 0)
            .map(
                change ->
                    Expr.of(
                        Op.LEQ, Expr.constant(Channels.LEAST_COUNT), Expr.slot(change.getKey())))
            .toList();
    return Expr.fold(Op.AND, checks, Expr.ONE);
  }

  /** Those of the {@link #rateStatements} that read these slots, directly or not. */
  List<Statement> affectedBy(Collection<Integer> slots) {
    return dependencies.affectedBy(slots).stream()
        .filter(statement -> neededByRates.contains(statement.index()))
        .toList();
  }

  /** The reactions whose rates these statements set. */
  int[] reactionsIn(List<Statement> statements) {
    return statements.stream()
        .mapToInt(statement -> statement.index() - layout.firstRate())
        .filter(reaction -> reaction < count())
        .toArray();
  }

  static long nodes(List<Statement> statements) {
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
