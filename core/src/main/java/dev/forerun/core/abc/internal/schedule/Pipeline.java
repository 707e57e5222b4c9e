package dev.forerun.core.abc.internal.schedule;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.GenerationPlanner;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.abc.internal.population.LookAhead;
import dev.forerun.core.abc.internal.population.NextGeneration;
import dev.forerun.core.abc.internal.population.Prefix;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import dev.forerun.core.internal.coordination.Supervision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The open generations, oldest first: opens them, looks ahead, judges late, and closes them. */
final class Pipeline {
  private static final int DEEPEST = 8;
  private static final int BATCHES_A_JUDGING_JOB = 256;

  /** What one more proposal adds to the weights, for each pair of particles. */
  private static final double SECONDS_PER_PAIR = 0.5e-9;

  final List<OpenGeneration> stages = new ArrayList<>();

  private final Start start;
  private final AbcStudy abc;
  private final Consumer<Order> orders;
  private final Consumer<Supplier<Computed>> mathematics;
  private boolean restored;

  Pipeline(Start start, Consumer<Order> orders, Consumer<Supplier<Computed>> mathematics) {
    this.start = start;
    this.abc = start.abc();
    this.orders = orders;
    this.mathematics = mathematics;
  }

  @Nullable OpenGeneration stage(int generation) {
    int depth = stages.isEmpty() ? -1 : generation - stages.get(0).number;
    return depth >= 0 && depth < stages.size() ? stages.get(depth) : null;
  }

  /** Makes this generation the oldest open one, with its final target and proposal. */
  void open(NextGeneration.Next plan) {
    Long finalStart = restored ? null : restore(plan);
    restored = true;
    if (stages.isEmpty()) {
      stages.add(new OpenGeneration(start, plan.generation(), plan.target(), true));
    }
    OpenGeneration stage = stages.get(0);
    Start.Script script = start.script().get(plan.generation());
    if (script != null) {
      script.schedule().preliminary().forEach(segment -> addPreliminary(stage, segment));
    }
    if (finalStart == null) {
      finalStart = script != null ? script.schedule().finalStart() : stage.book.issued();
      orders.accept(new Order.Journal(new JournalEntry(stage.number, null, finalStart, null)));
    }
    stage.addSegment(new Segment(finalStart, plan.proposal(), plan.target()), true);
    stage.lookedAhead = stages.size() > 1;
    judge(stage, stage.book.retarget(plan.target(), true));
  }

  /** Rebuilds the open generations from the journal. Returns the oldest's final start, if known. */
  private @Nullable Long restore(NextGeneration.Next plan) {
    Long finalStart = null;
    Map<Integer, List<LeaseResult>> batches = new HashMap<>();
    Map<Integer, Long> issued = new HashMap<>();
    stages.add(new OpenGeneration(start, plan.generation(), plan.target(), true));
    for (JournalEntry entry : start.journal()) {
      Segment segment = entry.preliminary();
      LeaseResult batch = entry.batch();
      if (segment != null) {
        OpenGeneration stage = preliminaryStage(entry.generation(), segment.target());
        stage.addSegment(segment, false);
        issued.merge(entry.generation(), segment.start(), Math::max);
      } else if (batch != null) {
        batches.computeIfAbsent(entry.generation(), number -> new ArrayList<>()).add(batch);
      } else {
        finalStart = requireNonNull(entry.finalStart());
        issued.merge(entry.generation(), finalStart, Math::max);
      }
    }
    for (OpenGeneration stage : stages) {
      List<LeaseResult> own = batches.getOrDefault(stage.number, List.of());
      stage.book.restore(own, issued.getOrDefault(stage.number, 0L));
      judge(stage, own.stream().filter(batch -> !stage.book.file(batch)).toList());
    }
    return finalStart;
  }

  /** Starts, or redirects, the sampling of a generation whose predecessor is still open. */
  void lookAheadTo(int generation, Segment segment) {
    if (stage(generation - 1) != null) {
      OpenGeneration stage = preliminaryStage(generation, segment.target());
      addPreliminary(stage, new Segment(stage.book.issued(), segment.proposal(), segment.target()));
    }
  }

  private OpenGeneration preliminaryStage(int generation, AcceptanceRule target) {
    requireNonNull(stage(Math.max(stages.get(0).number, generation - 1))).lookedAhead = true;
    OpenGeneration stage = stage(generation);
    if (stage == null) {
      stage = new OpenGeneration(start, generation, target, !abc.hasAdaptiveTargets());
      stages.add(stage);
    }
    return stage;
  }

  private void addPreliminary(OpenGeneration stage, Segment segment) {
    stage.addSegment(segment, false);
    orders.accept(new Order.Journal(new JournalEntry(stage.number, segment, null, null)));
  }

  void record(OpenGeneration stage, LeaseResult batch) {
    orders.accept(new Order.Journal(new JournalEntry(stage.number, null, null, batch)));
    stage.book.count(batch);
    if (!stage.book.file(batch)) {
      judge(stage, List.of(batch));
    }
  }

  /** The delayed evaluation, in jobs that run side by side while sampling goes on. */
  private void judge(OpenGeneration stage, List<LeaseResult> batches) {
    int number = stage.number;
    AcceptanceRule target = stage.book.target();
    for (int from = 0; from < batches.size(); from += BATCHES_A_JUDGING_JOB) {
      List<LeaseResult> part =
          List.copyOf(
              batches.subList(from, Math.min(batches.size(), from + BATCHES_A_JUDGING_JOB)));
      mathematics.accept(
          () ->
              new Computed.Judged(
                  number, part.stream().map(b -> b.judged(abc.problem(), target)).toList()));
    }
  }

  void closeIfComplete(Ledger ledger, double now) {
    OpenGeneration oldest = stages.isEmpty() ? null : stages.get(0);
    if (oldest != null
        && !oldest.closing
        && oldest.book.isComplete()
        && !StallWatch.isFarBelowRate(abc, oldest)) {
      oldest.closing = true;
      long ahead = stages.size() > 1 ? stages.get(1).book.simulations() : 0;
      mathematics.accept(oldest.closingJob(ledger, ahead, now));
    }
  }

  /**
   * Fits the next generation's preliminary proposal once a worker is idle, or is about to be: a
   * large population takes long enough to fit that the workers should not wait for it.
   */
  void lookAhead(double now, double secondsPerTicket, Supervision<?, ?> workers, long budgetLeft) {
    if (stages.isEmpty() || !start.script().isEmpty() || stages.size() >= depth()) {
      return;
    }
    OpenGeneration newest = stages.get(stages.size() - 1);
    double waited = newest.secondsFull(now);
    if (newest.isFull() ? workers.idleWorkers() == 0 : !newest.isAboutToFill(0)) {
      return;
    }
    double wait = Math.max(waited, Double.isNaN(secondsPerTicket) ? 0 : secondsPerTicket);
    boolean isLast =
        GenerationPlanner.reasonToStop(abc, newest.number, newest.book.target()) != null;
    // A threshold that is fitted to the budget is known only once the generation before has closed.
    boolean nextIsFitted =
        GenerationPlanner.fitsNextToBudget(abc, newest.book.simulations(), budgetLeft);
    if (newest.lookedAhead
        || newest.closing
        || isLast
        || nextIsFitted
        || !isWorthIt(newest, wait, workers.workers())) {
      return;
    }
    newest.lookedAhead = true;
    Prefix prefix = newest.prefix();
    mathematics.accept(
        () -> new Computed.Fitted(prefix.generation() + 1, LookAhead.fit(abc, prefix)));
  }

  /** Mixture weights cost a second density for every particle, more than a fast model's wait. */
  private boolean isWorthIt(OpenGeneration stage, double wait, int workers) {
    double size = stage.book.target().size();
    return abc.scheduling() != Scheduling.LOOK_AHEAD
        || wait >= size * size * SECONDS_PER_PAIR / workers;
  }

  private int depth() {
    return switch (abc.scheduling()) {
      case STATIC, DYNAMIC -> 1;
      case LOOK_AHEAD_PAST, LOOK_AHEAD_PRELIMINARY -> 2;
      case LOOK_AHEAD -> DEEPEST;
    };
  }
}
