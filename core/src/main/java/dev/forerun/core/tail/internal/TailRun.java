package dev.forerun.core.tail.internal;

import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.TailEstimate.SimpleSample;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** One run of a study: keeps the workers supplied with batches, across thresholds. */
final class TailRun {
  private static final int BATCHES_PER_WORKER = 4;

  /** No threshold has these bits: they are those of a NaN. */
  private static final long SIMPLE_STREAM = -1;

  /** An early error estimate is rough, so each round is at most this many times all before it. */
  private static final int MOST_GROWTH = 10;

  private record Submitted(BatchQueue job, CompletableFuture<Tally> tally) {}

  private final TailStudy study;
  private final TaskPool<SampleBatch, Tally> pool;
  private final long seed;
  private final TailStudy.Listener listener;
  private final double[] thresholds;
  private final TailEstimate[] estimates;

  /** The unfinished jobs, each with what to do after each of its batches. */
  private final Map<BatchQueue, Runnable> open = new LinkedHashMap<>();

  private final Deque<Submitted> submitted = new ArrayDeque<>();
  private long[] simpleHits;
  private int started;

  TailRun(
      TailStudy study, TaskPool<SampleBatch, Tally> pool, long seed, TailStudy.Listener listener) {
    this.study = study;
    this.pool = pool;
    this.seed = seed;
    this.listener = listener;
    thresholds = study.thresholds();
    estimates = new TailEstimate[thresholds.length];
    simpleHits = new long[thresholds.length];
  }

  List<TailEstimate> run() {
    if (study.sampling().simpleSamples() > 0) {
      startSimple();
    }
    try {
      for (supply(); !submitted.isEmpty(); supply()) {
        Submitted oldest = submitted.element();
        Tally tally = await(oldest.tally());
        submitted.remove();
        oldest.job().add(tally);
        listener.sampled(tally.samples());
        Objects.requireNonNull(open.get(oldest.job())).run();
      }
    } finally {
      submitted.descendingIterator().forEachRemaining(batch -> batch.tally().cancel(true));
    }
    return List.of(estimates);
  }

  private void supply() {
    int window = BATCHES_PER_WORKER * pool.workers();
    while (submitted.size() < window) {
      Optional<BatchQueue> ready = open.keySet().stream().filter(BatchQueue::hasBatch).findFirst();
      if (ready.isPresent()) {
        BatchQueue job = ready.get();
        submitted.add(new Submitted(job, pool.submit(job.nextBatch(), job.shared())));
      } else if (started < thresholds.length && !isSamplingSimply()) {
        start(started++);
      } else {
        return;
      }
    }
  }

  /** The simple samples come first, because every estimate carries its share of them. */
  private boolean isSamplingSimply() {
    return started == 0 && !open.isEmpty();
  }

  private void startSimple() {
    Planner.Simple simple = study.simple();
    BatchQueue job =
        new BatchQueue(
            simple.proposal(),
            seed,
            SIMPLE_STREAM,
            simple.levels(),
            study.sampling().simpleSamples());
    open.put(
        job,
        () -> {
          if (job.isDrawn()) {
            simpleHits = job.tally().levelHits();
            open.remove(job);
          }
        });
  }

  private void start(int index) {
    ThresholdPlan plan = study.plan(index);
    if (plan instanceof ThresholdPlan.Exact exact) {
      finish(index, answers(index).exact(exact));
    } else if (plan instanceof ThresholdPlan.Sampled sampled) {
      // By its value, so that a threshold's answer does not depend on the others in the list.
      long stream = Double.doubleToLongBits(thresholds[index]);
      BatchQueue job =
          new BatchQueue(
              sampled.proposal(), seed, stream, new double[0], study.sampling().samples());
      open.put(job, () -> afterBatch(index, sampled, job));
    }
  }

  private void afterBatch(int index, ThresholdPlan.Sampled plan, BatchQueue job) {
    if (job.isDrawn()) {
      endRound(index, plan, job);
    } else if (job.isAtMilestone()) {
      Estimator estimator = new Estimator(plan, job.tally());
      listener.provisional(
          index, answers(index).sampled(plan, job.tally(), estimator, KeptHits.NONE));
    }
  }

  private void endRound(int index, ThresholdPlan.Sampled plan, BatchQueue job) {
    Estimator estimator = new Estimator(plan, job.tally());
    long drawn = job.tally().samples();
    long wanted = plan.certain() ? drawn : samplesWanted(estimator, drawn);
    if (wanted > drawn) {
      job.extendTo(wanted);
      return;
    }
    open.remove(job);
    var contributions = KeptHits.summarise(study.groups(), job.kept(), study.sign());
    finish(index, answers(index).sampled(plan, job.tally(), estimator, contributions));
  }

  /** Aims a tenth past the target, so that the run seldom stops on a lucky low error. */
  private long samplesWanted(Estimator estimator, long drawn) {
    Sampling sampling = study.sampling();
    boolean atFloor = estimator.samplingError() < estimator.numericalError() / 3;
    if (sampling.target() == 0 || estimator.relativeError() <= sampling.target() || atFloor) {
      return drawn;
    }
    double growth = 1.1 * Math.pow(estimator.relativeError() / sampling.target(), 2);
    long wanted = (long) Math.ceil((double) drawn * Math.min(growth, MOST_GROWTH));
    return Math.min(wanted, sampling.maxSamples());
  }

  private Answers answers(int index) {
    SimpleSample simple = new SimpleSample(study.sampling().simpleSamples(), simpleHits[index]);
    return new Answers(thresholds[index], study.sign(), study.sampling(), simple);
  }

  private void finish(int index, TailEstimate estimate) {
    estimates[index] = estimate;
    listener.estimated(index, estimate);
  }

  /** A finished future does not notice an interrupt. */
  private static Tally await(CompletableFuture<Tally> tally) {
    Tasks.stopIfInterrupted();
    return Tasks.await(tally);
  }
}
