package dev.forerun.api;

import dev.forerun.actors.internal.Engine;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.Term;
import dev.forerun.core.tail.internal.Sampling;
import dev.forerun.core.tail.internal.TailStudy;
import dev.forerun.core.tail.internal.TailWorkload;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Tail probabilities of a sum of independent terms, on workers in this JVM or a cluster. It writes
 * no file. The settings are those of a {@code tail} study, and are set by one thread.
 *
 * <pre>{@code
 * List<TailEstimate> curve =
 *     Tail.of(Term.of(100, Distribution.exponential(1))).thresholds(200, 400).run();
 * }</pre>
 */
public final class Tail {
  private final List<Term> terms;
  private double[] thresholds = {};
  private Side side = Side.UPPER;
  private long samples = Sampling.DEFAULT_SAMPLES;
  private double target;
  private long maxSamples;
  private long simpleSamples;
  private long seed = 1;
  private Supplier<Engine> workers = () -> Engine.local(Runtime.getRuntime().availableProcessors());
  private Consumer<? super TailEstimate> listener = estimate -> {};

  private Tail(List<Term> terms) {
    this.terms = List.copyOf(terms);
  }

  public static Tail of(Term... terms) {
    return of(List.of(terms));
  }

  public static Tail of(List<Term> terms) {
    return new Tail(terms);
  }

  public Tail thresholds(double... thresholds) {
    this.thresholds = thresholds.clone();
    return this;
  }

  /** The default is the upper tail. */
  public Tail side(Side side) {
    this.side = side;
    return this;
  }

  /** For each threshold; the default is 10,000. With a target, this is the first round. */
  public Tail samples(long samples) {
    this.samples = samples;
    return this;
  }

  /** Samples each threshold until its relative error is at most the target, or samples run out. */
  public Tail targetRelativeError(double target, long maxSamples) {
    this.target = target;
    this.maxSamples = maxSamples;
    return this;
  }

  /** Also draws this many untilted samples, to compare with. */
  public Tail simpleSamples(long samples) {
    simpleSamples = samples;
    return this;
  }

  /** The default is 1. One seed gives one result, on any number of workers. */
  public Tail seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** The default is one for each core. */
  public Tail workers(int workers) {
    this.workers = () -> Engine.local(workers);
    return this;
  }

  /** Samples on whichever worker nodes join the cluster. They are sent tables, and no code. */
  public Tail workers(WorkerCluster cluster) {
    workers = () -> cluster.open(TailWorkload::new);
    return this;
  }

  /** Hears of each estimate as it is finished, on one thread. If it throws, the run fails. */
  public Tail onEstimate(Consumer<? super TailEstimate> listener) {
    this.listener = listener;
    return this;
  }

  /**
   * Waits for the estimates, which are in the thresholds' order.
   *
   * @throws InputException for a wrong setting, or a sum that the method cannot answer rightly
   * @throws java.util.concurrent.CancellationException on an interrupt, which stays set
   */
  public List<TailEstimate> run() {
    return snapshot().get();
  }

  /** Runs on another thread, with the settings as they are now. Cancelling stops the workers. */
  public CompletableFuture<List<TailEstimate>> start() {
    return Background.supply("forerun-tail", snapshot());
  }

  private Run snapshot() {
    Sampling sampling = new Sampling(samples, target, maxSamples, simpleSamples);
    return new Run(terms, side, thresholds, sampling, seed, workers, listener);
  }

  private record Run(
      List<Term> terms,
      Side side,
      double[] thresholds,
      Sampling sampling,
      long seed,
      Supplier<Engine> workers,
      Consumer<? super TailEstimate> listener)
      implements Supplier<List<TailEstimate>>, TailStudy.Listener {
    @Override
    public List<TailEstimate> get() {
      // The engine starts in the background while the tables are built.
      try (Engine engine = workers.get()) {
        TailStudy study = TailStudy.of(terms, side, thresholds, sampling);
        try (var pool = engine.open(new TailWorkload())) {
          return study.run(pool, seed, this);
        }
      }
    }

    @Override
    public void estimated(int index, TailEstimate estimate) {
      listener.accept(estimate);
    }
  }
}
