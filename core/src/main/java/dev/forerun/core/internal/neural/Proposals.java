package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.problem.Problem;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The closed rounds, and from them the parameters of every ticket, which no timing can change. */
final class Proposals {
  private static final int PRIOR_STREAM = 2;

  private final Problem problem;
  private final List<Round> rounds = new ArrayList<>();
  private final List<int[]> checkOrders = new ArrayList<>();

  Proposals(Problem problem) {
    this.problem = problem;
  }

  void add(Round round) {
    rounds.add(round);
    checkOrders.add(round.checkOrder());
  }

  List<Round> rounds() {
    return rounds;
  }

  @Nullable FitPlan lastPlan() {
    return rounds.isEmpty() ? null : rounds.get(rounds.size() - 1).plan();
  }

  double[] valuesOf(int ticket) {
    for (int i = rounds.size() - 1; i >= 0; i--) {
      FitPlan plan = rounds.get(i).plan();
      double[][] values = rounds.get(i).draws().values();
      int[] checks = checkOrders.get(i);
      if (ticket >= plan.firstTicket()) {
        return ticket >= plan.checksFrom()
            ? values[checks[(ticket - plan.checksFrom()) % checks.length]]
            : values[(ticket - plan.firstTicket()) % values.length];
      }
    }
    return fromPrior(ticket < RepeatedSimulations.TICKETS ? ticket - ticket % 2 : ticket);
  }

  double[] fromPrior(long index) {
    return problem.space(0).sample(RandomStream.of(problem.seed(), PRIOR_STREAM, index));
  }
}
