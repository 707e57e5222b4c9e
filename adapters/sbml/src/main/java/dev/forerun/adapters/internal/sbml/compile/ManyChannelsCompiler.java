package dev.forerun.adapters.internal.sbml.compile;

import dev.forerun.adapters.internal.sbml.compile.ManyChannels.Tables;
import dev.forerun.adapters.internal.sbml.math.CodeBuilder;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes the tables and blocks of {@link ManyChannels}. An update is made for each species, not each
 * reaction, which keeps their size linear in the model's.
 */
final class ManyChannelsCompiler {
  private static final int MOST_NODES_IN_UPDATES = 2_000_000;

  /** The rates in this part of the lists have changed; any block computes those in no table. */
  private record Update(int block, int from, int to) {}

  private final Firings firings;
  private final CodeBuilder code;
  private final int[] products;
  private final double[] coefficients;
  private final IntStream.Builder lists = IntStream.builder();
  private final DoubleStream.Builder changes = DoubleStream.builder();
  private final Set<Integer> slotsInTables = new HashSet<>();
  private final Map<Integer, Update> updatesBySpecies = new HashMap<>();
  private int listed;
  private long nodesInUpdates;

  ManyChannelsCompiler(Firings firings, CodeBuilder code) {
    this.firings = firings;
    this.code = code;
    products = new int[ManyChannels.PRODUCT_WIDTH * firings.count()];
    Arrays.fill(products, ManyChannels.NO_PRODUCT);
    coefficients = new double[firings.count()];
  }

  Function<RunningModel, Channels> compile() {
    firings.rateStatements().forEach(this::tabulate);
    Update everything = update(firings.rateStatements());
    IntStream.Builder entries = IntStream.builder();
    for (int j = 0; j < firings.count(); j++) {
      List<Update> updates =
          nodesInUpdates > MOST_NODES_IN_UPDATES
              ? List.of(everything)
              : firings.changes(j).keySet().stream().map(this::updateAfter).toList();
      entries.add(changeBlock(j)).add(listed);
      firings.changes(j).forEach((slot, change) -> list(slot, change.value()));
      entries.add(listed);
      updates.forEach(update -> listAll(update.block(), update.from(), update.to()));
      entries.add(listed);
    }
    Tables tables =
        new Tables(
            entries.build().toArray(),
            lists.build().toArray(),
            changes.build().toArray(),
            products,
            coefficients);
    return running -> new ManyChannels(running, tables);
  }

  private int changeBlock(int reaction) {
    if (firings.changes(reaction).values().stream().allMatch(Expr::isConstant)) {
      return ManyChannels.NO_BLOCK;
    }
    List<Statement> statements = firings.change(reaction);
    statements.add(Statement.toResult(0, firings.countsAreValid(reaction)));
    return code.add(statements);
  }

  private void list(int item, double change) {
    lists.add(item);
    changes.add(change);
    listed++;
  }

  private void listAll(int... items) {
    Arrays.stream(items).forEach(item -> list(item, 0));
  }

  /** A rate that another rate reads stays in the blocks, which run first. */
  private void tabulate(Statement statement) {
    int[] reaction = firings.reactionsIn(List.of(statement));
    if (reaction.length == 1 && firings.affectedBy(List.of(statement.index())).size() == 1) {
      List<Integer> factors = new ArrayList<>();
      double coefficient = coefficient(statement.value(), factors);
      if (Double.isFinite(coefficient) && factors.size() < ManyChannels.PRODUCT_WIDTH) {
        int entry = ManyChannels.PRODUCT_WIDTH * reaction[0];
        coefficients[reaction[0]] = coefficient;
        products[entry] = factors.size();
        for (int slot : factors) {
          products[++entry] = slot;
        }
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
    int from = listed;
    listAll(firings.reactionsIn(statements));
    return new Update(
        compiled.isEmpty() ? ManyChannels.NO_BLOCK : code.add(compiled), from, listed);
  }
}
