package dev.forerun.adapters.internal.sbml.compile;

import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.adapters.internal.sbml.math.CodeBuilder;
import dev.forerun.adapters.internal.sbml.math.CompiledCode;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The reactions of a small model. One compiled block chooses a reaction, fires it, and recomputes
 * just the rates and running sums that it affects.
 */
final class FewChannels extends Channels {
  private static final int CHOSEN = 0;

  /** The total rate, or infinity where the firing has left a rate or a count invalid. */
  private static final int TOTAL = 1;

  private final Code code;
  private final double[] results = new double[2];

  private record Code(int sum, int step, int targetSlot, int totalSlot) {}

  private FewChannels(RunningModel running, Code code) {
    super(running);
    this.code = code;
  }

  static Function<RunningModel, Channels> compile(
      Firings firings, SlotLayout layout, CodeBuilder kernel) {
    int count = firings.count();
    Expr target = layout.read("#target");
    List<Statement> sums = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>();
    Expr sum = Expr.ZERO;
    for (int j = 0; j < count; j++) {
      Expr next = layout.read("#sum" + j);
      sums.add(Statement.toSlot(next.index(), sum.plus(Expr.slot(layout.firstRate() + j))));
      conditions.add(Expr.of(Op.LT, target, next));
      sum = next;
    }
    List<Integer> blocks =
        IntStream.range(0, count).mapToObj(j -> kernel.add(firing(j, firings, sums))).toList();
    int total = layout.slot("#sum" + Math.max(0, count - 1));
    Code code =
        new Code(kernel.add(sums), kernel.addChoice(conditions, blocks), target.index(), total);
    return running -> new FewChannels(running, code);
  }

  private static List<Statement> firing(int reaction, Firings firings, List<Statement> sums) {
    List<Statement> block = firings.change(reaction);
    List<Statement> affected = firings.affectedBy(firings.changes(reaction).keySet());
    int[] rates = firings.reactionsIn(affected);
    block.addAll(affected);
    block.addAll(sums.subList(Arrays.stream(rates).min().orElse(sums.size()), sums.size()));
    Expr valid = firings.countsAreValid(reaction);
    for (int rate : rates) {
      valid = Expr.of(Op.AND, valid, Expr.of(Op.LEQ, Expr.ZERO, firings.rate(rate)));
    }
    block.add(Statement.toResult(CHOSEN, Expr.constant(reaction)));
    Expr total = Expr.slot(sums.get(sums.size() - 1).index());
    block.add(
        Statement.toResult(
            TOTAL, Expr.of(Op.IF, valid, total, Expr.constant(Double.POSITIVE_INFINITY))));
    return block;
  }

  @Override
  public double total() {
    return slots[code.totalSlot()];
  }

  @Override
  public void reload(double time) {
    running.refresh(time);
    checkRates(time);
    running.run(code.sum(), time);
  }

  @Override
  public int fire(double time, double uniform) {
    slots[code.targetSlot()] = uniform * total();
    running.run(code.step(), time, slots, results);
    checkFiring(time);
    return (int) results[CHOSEN];
  }

  /** The same as the plain loop, with all that it reads held in local variables. */
  @Override
  public int fireUntil(double until, int most, Clock clock) {
    CompiledCode kernel = running.program.code();
    RandomStream random = clock.random;
    FiringListener listener = clock.listener;
    double[] values = slots;
    double[] outcome = results;
    int step = code.step();
    int targetSlot = code.targetSlot();
    double total = total();
    double next = clock.next;
    double now;
    int fired = 0;
    do {
      now = next;
      values[targetSlot] = random.nextDouble() * total;
      kernel.run(step, now, values, values, outcome);
      total = outcome[TOTAL];
      if (total == Double.POSITIVE_INFINITY) {
        checkFiring(now);
      }
      listener.fired(now, (int) outcome[CHOSEN]);
      next = now + Clock.waitFor(total, random);
    } while (++fired < most && next < until);
    clock.now = now;
    clock.next = next;
    return fired;
  }

  private void checkFiring(double time) {
    if (results[TOTAL] == Double.POSITIVE_INFINITY) {
      checkRates(time);
      throw negativeCount((int) results[CHOSEN], time);
    }
  }
}
