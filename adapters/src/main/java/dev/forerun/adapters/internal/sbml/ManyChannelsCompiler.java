package dev.forerun.adapters.internal.sbml;

import dev.forerun.adapters.internal.sbml.ManyChannels.Firing;
import dev.forerun.adapters.internal.sbml.ManyChannels.Product;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.KernelBuilder;
import dev.forerun.adapters.internal.sbml.math.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes the tables and blocks of {@link ManyChannels}. An update is made for each species, not each
 * reaction, which keeps their size linear in the model's.
 */
final class ManyChannelsCompiler {
  private static final int MOST_NODES_IN_UPDATES = 2_000_000;

  /** These rates have changed; the block, if any, recomputes what is not in a table. */
  private record Update(int block, int[] reactions) {}

  private final Firings firings;
  private final KernelBuilder kernel;
  private final @Nullable Product[] products;
  private final Set<Integer> slotsInTables = new HashSet<>();
  private final Map<Integer, Update> updatesBySpecies = new HashMap<>();
  private long nodesInUpdates;

  ManyChannelsCompiler(Firings firings, KernelBuilder kernel) {
    this.firings = firings;
    this.kernel = kernel;
    products = new Product[firings.count()];
  }

  Function<Machine, Channels> compile() {
    firings.rateStatements().forEach(this::tabulate);
    Update everything = update(firings.rateStatements());
    Firing[] table = new Firing[firings.count()];
    for (int j = 0; j < table.length; j++) {
      List<Update> updates =
          nodesInUpdates > MOST_NODES_IN_UPDATES
              ? List.of(everything)
              : firings.changes(j).keySet().stream().map(this::updateAfter).toList();
      table[j] = firing(j, updates);
    }
    @Nullable Product[] rates = products;
    return machine -> new ManyChannels(machine, table, rates);
  }

  private Firing firing(int reaction, List<Update> updates) {
    Map<Integer, Expr> changes = firings.changes(reaction);
    int block = ManyChannels.NO_BLOCK;
    if (!changes.values().stream().allMatch(Expr::isConstant)) {
      List<Statement> statements = firings.change(reaction);
      statements.add(Statement.toResult(0, firings.countsAreValid(reaction)));
      block = kernel.add(statements);
    }
    return new Firing(
        changes.keySet().stream().mapToInt(Integer::intValue).toArray(),
        changes.values().stream().mapToDouble(Expr::value).toArray(),
        block,
        updates.stream().mapToInt(Update::block).filter(b -> b != ManyChannels.NO_BLOCK).toArray(),
        updates.stream().map(Update::reactions).toArray(int[][]::new));
  }

  /** A rate that another rate reads stays in the blocks, which run first. */
  private void tabulate(Statement statement) {
    int[] reaction = firings.reactionsIn(List.of(statement));
    if (reaction.length == 1 && firings.affectedBy(List.of(statement.index())).size() == 1) {
      List<Integer> factors = new ArrayList<>();
      double coefficient = coefficient(statement.value(), factors);
      if (Double.isFinite(coefficient)) {
        products[reaction[0]] =
            new Product(coefficient, factors.stream().mapToInt(Integer::intValue).toArray());
        slotsInTables.add(statement.index());
      }
    }
  }

  /** Collects the slots of a product and returns its constant part; NaN for any other formula. */
  private static double coefficient(Expr expr, List<Integer> factors) {
    return switch (expr.op()) {
      case CONSTANT -> expr.value();
      case MULTIPLY -> coefficient(expr.arg(0), factors) * coefficient(expr.arg(1), factors);
      case DIVIDE ->
          expr.arg(1).isConstant()
              ? coefficient(expr.arg(0), factors) / expr.arg(1).value()
              : Double.NaN;
      case SLOT -> {
        factors.add(expr.index());
        yield 1;
      }
      default -> Double.NaN;
    };
  }

  private Update updateAfter(int species) {
    return updatesBySpecies.computeIfAbsent(
        species, slot -> update(firings.affectedBy(List.of(slot))));
  }

  private Update update(List<Statement> statements) {
    nodesInUpdates += Firings.nodes(statements);
    List<Statement> compiled =
        statements.stream().filter(s -> !slotsInTables.contains(s.index())).toList();
    return new Update(
        compiled.isEmpty() ? ManyChannels.NO_BLOCK : kernel.add(compiled),
        firings.reactionsIn(statements));
  }
}
