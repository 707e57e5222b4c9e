package dev.forerun.studies.internal.lineage;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.forerun.actors.internal.lineage.Feed;
import dev.forerun.actors.internal.pool.Background;
import dev.forerun.actors.internal.pool.WorkerPool;
import dev.forerun.core.lineage.internal.LineageResult;
import dev.forerun.core.lineage.internal.LineageTask;
import dev.forerun.core.lineage.internal.LineageWorkload;
import dev.forerun.core.lineage.internal.summary.Findings;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.lineage.keys.LineageStudy;
import dev.forerun.studies.internal.lineage.keys.Source;
import dev.forerun.studies.internal.lineage.keys.Trajectory;
import dev.forerun.studies.internal.lineage.report.Results.Ending;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Runs a few trajectories at a time and takes their findings in order, so that the result does not
 * depend on the workers, and a stopped run is not biased towards the quick ones.
 */
final class LineageRun {
  private static final int SECONDS_BETWEEN_SAVES = 2;
  private static final int SECONDS_TO_WIND_UP = 10;
  private static final int MOST_OPEN_FEEDS = 64;

  private final LineageStudy study;
  private final RunContext context;
  private final WorkerPool<LineageTask, LineageResult> pool;
  private final List<Trajectory> recorded;
  private final int total;
  private final InterimResults standing;
  private final Set<StreamedTrajectory> open = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Boolean> stopRequested = new CompletableFuture<>();
  private volatile boolean cutOff;

  LineageRun(LineageStudy study, RunContext context, LineageWorkload tasks) {
    this.study = study;
    this.context = context;

    List<String> names;
    if (study.source() instanceof Source.Simulated source) {
      source.warnings().forEach(context::warn);
      recorded = List.of();
      names = IntStream.rangeClosed(1, source.trajectories()).mapToObj(Integer::toString).toList();
    } else {
      recorded = ((Source.Recorded) study.source()).trajectories().get();
      names = recorded.stream().map(Trajectory::name).toList();
    }
    if (context.isResumed() && isLive()) {
      throw new InputException(
          "this run's events came from standard input or a pipe, which cannot be read again. Its result files hold the analysis as it was last saved, every %s seconds. To make a run that can be resumed, write the events to a file and name that"
              .formatted(SECONDS_BETWEEN_SAVES));
    }
    pool = isLive() ? context.engine().open(tasks) : context.openPool(tasks);
    total = names.size();
    standing = new InterimResults(study, context, names);
  }

  void run() {
    context.onStop(() -> stopRequested.complete(true));
    context.progress(standing::progress);
    standing.changed();
    try {
      List<String> answer = standing.conclude(ending(analyseAll()));
      if (answer.isEmpty()) {
        throw new RunFailedException("the run was stopped before anything had been analysed");
      }
      answer.forEach(context.out()::println);
    } catch (InputException badRow) {
      if (isLive()) {
        var unused = standing.conclude(Ending.BAD_INPUT);
      }
      throw badRow;
    } finally {
      open.forEach(StreamedTrajectory::close);
      pool.close();
    }
  }

  private boolean isLive() {
    return recorded.stream().anyMatch(Trajectory::isLive);
  }

  /** Returns how many trajectories were finished before any request to stop. */
  private int analyseAll() {
    Queue<CompletableFuture<Findings>> running = new ArrayDeque<>();
    int started = 0;
    while (started - running.size() < total && !stopRequested.isDone()) {
      while (started < total && running.size() < atOnce()) {
        running.add(start(started++));
      }
      Background.await(
          CompletableFuture.anyOf(running.element(), stopRequested), SECONDS_BETWEEN_SAVES);
      if (running.element().isDone()) {
        standing.add(Feed.await(running.remove()));
      } else if (isLive()) {
        standing.save();
      }
    }
    return started - running.size();
  }

  private int atOnce() {
    if (recorded.isEmpty()) {
      return 8 * pool.workers();
    }
    int feeds = Math.min(MOST_OPEN_FEEDS, 2 * pool.workers());
    return Math.max(1, feeds / (1 + study.design().sweep().size()));
  }

  private CompletableFuture<Findings> start(int index) {
    if (study.source() instanceof Source.Simulated source) {
      double[] parameters = source.draws().get(index / source.perDraw());
      return pool.submit(new LineageTask.Simulate(index, parameters))
          .thenApply(result -> ((LineageResult.Simulated) result).findings());
    }
    StreamedTrajectory stream = openStream(index);
    return CompletableFuture.supplyAsync(
        () -> read(recorded.get(index), stream), Background.EXECUTOR);
  }

  private StreamedTrajectory openStream(int index) {
    long population = recorded.get(index).initialPopulation();
    int roundRows = isLive() ? 0 : Feed.roundRows(study.design().settings().replicates());
    List<Feed> feeds =
        study.design().plans(index, population).stream()
            .map(plan -> Feed.open(context.engine().system(), plan, pool, roundRows))
            .toList();
    if (index == 0) {
      feeds.get(0).listen(standing::update);
    }
    StreamedTrajectory stream =
        new StreamedTrajectory(study.design(), feeds, pool, population, total == 1);
    open.add(stream);
    return stream;
  }

  private Findings read(Trajectory trajectory, StreamedTrajectory stream) {
    Trajectory.Remarks remarks;
    try {
      remarks = trajectory.read(context.in(), stream);
    } catch (InputException badRow) {
      if (trajectory.isLive()) {
        windUp();
      }
      throw badRow;
    }
    remarks.warnings().forEach(context::warn);
    if (remarks.cutOff()) {
      cutOff = true;
    }
    Findings findings = stream.finish();
    open.remove(stream);
    stream.close();
    return findings;
  }

  private Ending ending(int finished) {
    if (finished == total) {
      return cutOff ? Ending.CUT_OFF : Ending.END_OF_INPUT;
    }
    context.warn(
        finished > 0
            ? "the run was stopped; the results are those of the first %s of %s trajectories"
                .formatted(finished, total)
            : "the run was stopped; the results are those of the events analysed so far");
    windUp();
    return Ending.INTERRUPT;
  }

  /** Gives the rows already read of a lone stream a little time to be analysed. */
  private void windUp() {
    if (total == 1) {
      for (StreamedTrajectory stream : open) {
        CompletableFuture.supplyAsync(stream::finish, Background.EXECUTOR)
            .thenApply(Optional::of)
            .exceptionally(failure -> Optional.empty())
            .completeOnTimeout(Optional.empty(), SECONDS_TO_WIND_UP, SECONDS)
            .join()
            .filter(findings -> findings.outcome().events() > 0)
            .ifPresent(standing::add);
      }
    }
  }
}
