package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.FidelityProgress;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.FidelityResult.SampleRun;
import dev.forerun.core.fidelity.FidelityResult.Search;
import dev.forerun.core.fidelity.FidelityResult.Setting;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Leads a study through its stages, spreading each stage's replicates over the workers. */
final class Evaluator {
  // An evaluation and a search's first confirmation share stream 0, so one can repeat the other.
  private static final long SEARCH_STREAM = -2;

  private static final int REPORTS = 40;

  /** The same on up to 64 workers, so that a resumed run asks for the tasks that are stored. */
  private static final int USUAL_BATCHES = 256;

  private static final int BATCHES_PER_WORKER = 4;
  private static final int LARGEST_BATCH = 500;
  private static final int LEAST_METERED = 32;
  private static final int MOST_METERED = 2000;

  private final TaskPool<ReplicateBatch, ReplicateBatch.Reply> pool;
  private final Bounds template;
  private final int replicates;
  private final Consumer<FidelityProgress> listener;
  private List<Setting> tried = List.of();

  Evaluator(
      TaskPool<ReplicateBatch, ReplicateBatch.Reply> pool,
      Bounds template,
      int replicates,
      Consumer<FidelityProgress> listener) {
    this.pool = pool;
    this.template = template;
    this.replicates = replicates;
    this.listener = listener;
  }

  FidelityResult evaluate() {
    Evaluated evaluated = evaluate("evaluating", 0, template.values());
    return new ResultView(evaluated.comparison, evaluated.sample, Optional.empty());
  }

  FidelityResult search(SearchSpace search) {
    Explorer explorer = new Explorer(search, template.list());
    for (int round = 0; round < Explorer.ROUNDS; round++) {
      explore(explorer, round);
    }
    List<double[]> finalists = explorer.finalists();
    for (int attempt = 0; ; attempt++) {
      Evaluated fresh = evaluate("confirming", attempt, finalists.get(attempt));
      boolean confirmed = fresh.comparison.setting(0, "").error().high() <= search.errorBudget();
      if (confirmed || attempt == finalists.size() - 1) {
        Search outcome = new Search(search.errorBudget(), tried, confirmed);
        return new ResultView(fresh.comparison, fresh.sample, Optional.of(outcome));
      }
    }
  }

  private void explore(Explorer explorer, int round) {
    List<double[]> settings = explorer.propose(round);
    if (settings.isEmpty()) {
      return;
    }
    String stage = "searching, round %s of %s".formatted(round + 1, Explorer.ROUNDS);
    int count = Math.max(2, replicates / 2);
    List<Switching> rules = settings.stream().map(template::at).toList();
    List<ReplicateBatch.Reply> replies =
        collect(
            new ReplicateBatch(ReplicateBatch.Purpose.SEARCH, SEARCH_STREAM, 0, count, settings, 0),
            done -> tell(stage, replicatesIn(done), count, Optional.empty()));
    PairedComparison comparison = new PairedComparison(rules, replies);
    for (int arm = 0; arm < rules.size(); arm++) {
      if (comparison.failure(arm).isEmpty()) {
        explorer.learn(settings.get(arm), comparison.setting(arm, rules.get(arm).toString()));
      }
    }
    tried = explorer.tried();
  }

  private record Evaluated(PairedComparison comparison, SampleRun sample) {}

  private Evaluated evaluate(String stage, long stream, double[] bounds) {
    tell(stage, 0, replicates, Optional.empty());
    List<double[]> settings = List.of(bounds);
    List<Switching> rule = List.of(template.at(bounds));
    ReplicateBatch traced =
        new ReplicateBatch(ReplicateBatch.Purpose.SAMPLE, stream, 0, 1, settings, 0);
    SampleRun sample = pool.runAll(List.of(traced), List.of()).get(0).samples().get(0);
    int metered = Math.min(MOST_METERED, Math.max(LEAST_METERED, replicates / 3));
    int meteredEvery = Math.max(1, replicates / metered);
    List<ReplicateBatch.Reply> replies =
        collect(
            new ReplicateBatch(
                ReplicateBatch.Purpose.EVALUATE, stream, 0, replicates, settings, meteredEvery),
            done -> {
              FidelityResult soFar =
                  new ResultView(new PairedComparison(rule, done), sample, Optional.empty());
              tell(stage, soFar.replicates(), replicates, Optional.of(soFar));
            });
    return new Evaluated(new PairedComparison(rule, replies), sample);
  }

  /** Splits the work, and gathers it in order, so that results do not depend on the workers. */
  private List<ReplicateBatch.Reply> collect(
      ReplicateBatch whole, Consumer<List<ReplicateBatch.Reply>> onProgress) {
    int batches = Math.max(USUAL_BATCHES, BATCHES_PER_WORKER * pool.workers());
    int size = Math.max(1, Math.min(LARGEST_BATCH, whole.count() / batches));
    List<CompletableFuture<ReplicateBatch.Reply>> futures = new ArrayList<>();
    try {
      for (int first = 0; first < whole.count(); first += size) {
        futures.add(pool.submit(whole.part(first, Math.min(size, whole.count() - first))));
      }
      int tellEvery = Math.max(1, futures.size() / REPORTS);
      List<ReplicateBatch.Reply> replies = new ArrayList<>();
      for (CompletableFuture<ReplicateBatch.Reply> future : futures) {
        replies.add(Tasks.await(future));
        if (replies.size() % tellEvery == 0 || replies.size() == futures.size()) {
          onProgress.accept(replies);
        }
      }
      return replies;
    } finally {
      Tasks.cancelAll(futures);
    }
  }

  private static int replicatesIn(List<ReplicateBatch.Reply> replies) {
    return replies.stream().mapToInt(reply -> reply.replicates().size()).sum();
  }

  private void tell(String stage, int done, int total, Optional<FidelityResult> soFar) {
    listener.accept(new FidelityProgress(stage, done, total, tried, soFar));
  }
}
