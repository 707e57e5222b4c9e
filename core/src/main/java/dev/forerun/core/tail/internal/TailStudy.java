package dev.forerun.core.tail.internal;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.Term;
import dev.forerun.core.tail.internal.summand.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A tail study in which every threshold is known to have an answer. It can be run many times. */
public final class TailStudy {
  public static final int MAX_SUMMANDS = 10_000_000;
  public static final int MAX_THRESHOLDS = 1000;
  private static final int MAX_TERMS = 1000;

  /**
   * Plans beyond about 100 MB are not kept from the check, but made again when their turn comes.
   */
  private static final long CELLS_KEPT = 4_000_000;

  /** Hears of a run's progress, on the thread that runs it. */
  public interface Listener {
    Listener NONE = new Listener() {};

    default void sampled(long samples) {}

    /** A long threshold's estimate so far, without contributions; the index is its place. */
    default void provisional(int index, TailEstimate estimate) {}

    default void estimated(int index, TailEstimate estimate) {}
  }

  private final WeightedSum sum;
  private final Planner planner;
  private final Side side;
  private final double[] thresholds;
  private final Sampling sampling;
  private final List<Supplier<ThresholdPlan>> plans = new ArrayList<>();

  /** The groups are those of {@link #checked} terms, examined for this side. */
  public TailStudy(List<Group> groups, Side side, double[] thresholds, Sampling sampling) {
    requireCount(thresholds.length, MAX_THRESHOLDS, "thresholds");
    this.sum = new WeightedSum(groups);
    this.planner = new Planner(sum);
    this.side = side;
    this.thresholds = Arrays.stream(thresholds).map(threshold -> threshold + 0.0).toArray();
    this.sampling = sampling;
    long cells = 0;
    for (double threshold : this.thresholds) {
      ThresholdPlan plan = planFor(threshold);
      cells += plan instanceof ThresholdPlan.Sampled sampled ? sampled.proposal().size() : 0;
      plans.add(cells <= CELLS_KEPT ? () -> plan : () -> planFor(threshold));
    }
  }

  public static TailStudy of(List<Term> terms, Side side, double[] thresholds, Sampling sampling) {
    List<Group> groups = new ArrayList<>();
    for (Term term : checked(terms)) {
      try {
        groups.add(new Group(term, groups.size(), side));
      } catch (InputException e) {
        throw new InputException(Group.nameOf(term, groups.size()) + ": " + e.getMessage(), e);
      }
    }
    return new TailStudy(groups, side, thresholds, sampling);
  }

  private static void requireCount(int count, int most, String what) {
    if (count < 1 || count > most) {
      throw new InputException("there are %s %s; give from 1 to %s".formatted(count, what, most));
    }
  }

  /** The same terms, once they are known to be within the limits and to differ in name. */
  public static List<Term> checked(List<Term> terms) {
    requireCount(terms.size(), MAX_TERMS, "terms");
    long summands = terms.stream().mapToLong(Term::count).sum();
    if (summands > MAX_SUMMANDS) {
      throw new InputException(
          "the counts add up to %s; keep their sum to %s".formatted(summands, MAX_SUMMANDS));
    }
    Set<String> names = new HashSet<>();
    for (Term term : terms) {
      String name = Group.nameOf(term, names.size());
      if (!names.add(name)) {
        throw new InputException("two terms are named '" + name + "'; rename one");
      }
    }
    return terms;
  }

  private ThresholdPlan planFor(double threshold) {
    double size = Math.abs(threshold);
    try {
      if (size != 0 && !(size >= 1e-250 && size <= 1e100)) {
        throw new InputException("give 0, or a number of size from 1e-250 to 1e100");
      }
      return planner.plan(sign() * threshold + 0.0);
    } catch (InputException e) {
      throw new InputException(
          "at threshold " + Numbers.exact(threshold) + ", " + e.getMessage(), e);
    }
  }

  /** Blocks until every threshold is answered. The estimates are in the thresholds' order. */
  public List<TailEstimate> run(TaskPool<SampleBatch, Tally> pool, long seed, Listener listener) {
    return new TailRun(this, pool, seed, listener).run();
  }

  public List<Group> groups() {
    return sum.groups;
  }

  public Side side() {
    return side;
  }

  public double[] thresholds() {
    return thresholds.clone();
  }

  public Sampling sampling() {
    return sampling;
  }

  /** The log10 of the exact answer, or else of the Chernoff bound, for one threshold. */
  public double log10Bound(int threshold) {
    ThresholdPlan plan = plan(threshold);
    double log =
        plan instanceof ThresholdPlan.Sampled sampled
            ? -sampled.rate()
            : ((ThresholdPlan.Exact) plan).logProbability();
    return log / Math.log(10);
  }

  /** What is drawn from for one threshold; empty where the answer is exact. */
  public Optional<SumProposal> proposal(int threshold) {
    return plan(threshold) instanceof ThresholdPlan.Sampled sampled
        ? Optional.of(sampled.proposal())
        : Optional.empty();
  }

  public long summands() {
    return sum.summands();
  }

  int sign() {
    return side == Side.UPPER ? 1 : -1;
  }

  ThresholdPlan plan(int threshold) {
    return plans.get(threshold).get();
  }

  Planner.Simple simple() {
    return planner.simple(Arrays.stream(thresholds).map(threshold -> sign() * threshold).toArray());
  }
}
