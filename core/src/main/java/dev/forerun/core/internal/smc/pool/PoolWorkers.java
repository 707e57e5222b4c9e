package dev.forerun.core.internal.smc.pool;

import dev.forerun.core.internal.smc.SmcReply;
import dev.forerun.core.internal.smc.SmcTask;
import dev.forerun.core.internal.smc.SmcWorkers;
import dev.forerun.core.internal.work.SetAsideException;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskGeneration;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.model.RunFailedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Hands a sampler's tasks to a pool, one generation of it for each step of the sampler. */
public final class PoolWorkers implements SmcWorkers, AutoCloseable {
  private static final double TASK_SECONDS = 0.04;
  private static final int FEW_ITEMS = 8;
  private static final int MANY_ITEMS = 64;

  private final TaskPool<SmcTask, SmcReply> pool;
  private final CompletableFuture<?> stop;
  private TaskGeneration<SmcTask, SmcReply> step;
  private volatile SmcReply.Spent spent = SmcReply.Spent.NOTHING;
  private volatile int waiting;
  private long setAside;
  private double[] data = {};
  private double secondsEach = TASK_SECONDS;

  /** Once {@code stop} is done, waiting throws a {@code CancellationException}. */
  public PoolWorkers(TaskPool<SmcTask, SmcReply> pool, CompletableFuture<?> stop) {
    this.pool = pool;
    this.stop = stop;
    step = pool.openGeneration();
  }

  /** For data other than those of the study, which are all that a worker node knows. */
  public void send(double[] observed) {
    data = observed;
  }

  public void nextStep() {
    step.close();
    step = pool.openGeneration();
  }

  /** So far. Any thread may ask. */
  public SmcReply.Spent spent() {
    return spent;
  }

  /** The simulations that count as failed because their task crashed its process. */
  public long setAside() {
    return setAside;
  }

  /** The tasks whose replies have not been taken yet. Any thread may ask. */
  public int waiting() {
    return waiting;
  }

  /**
   * Slow chains go singly, so that a long one holds up no other. The cost is read from the replies,
   * and there are only three sizes, so that a resumed run cuts the tasks that its journal holds.
   */
  @Override
  public int itemsPerTask(int steps) {
    double fitting = TASK_SECONDS / (secondsEach * steps);
    return fitting >= MANY_ITEMS ? MANY_ITEMS : fitting >= FEW_ITEMS ? FEW_ITEMS : 1;
  }

  @Override
  public List<SmcReply> run(List<SmcTask> tasks, List<Shared> kernels) {
    SmcReply.Spent before = spent;
    List<SmcTask> tries = new ArrayList<>(tasks);
    SmcReply[] replies = new SmcReply[tasks.size()];
    SmcReply.Spent[] costs = new SmcReply.Spent[tasks.size()];
    Arrays.fill(costs, SmcReply.Spent.NOTHING);
    List<Integer> open = IntStream.range(0, tasks.size()).boxed().toList();
    while (!open.isEmpty()) {
      List<CompletableFuture<SmcReply>> futures =
          open.stream().map(i -> submit(tries.get(i), kernels)).toList();
      List<Integer> again = new ArrayList<>();
      for (int at = 0; at < futures.size(); at++) {
        waiting = futures.size() - at;
        int i = open.get(at);
        SmcReply reply = await(futures.get(at));
        spent = spent.plus(reply.spent());
        setAside += tries.get(i).setAside() ? reply.spent().abandoned() : 0;
        costs[i] = costs[i].plus(reply.spent());
        replies[i] = reply.costing(costs[i]);
        if (reply.overdue()) {
          tries.set(i, tries.get(i).again(reply.scores(), reply.scores().length == 0));
          again.add(i);
        }
        failIfNothingWorks();
      }
      open = again;
    }
    waiting = 0;
    if (spent.simulations() > before.simulations()) {
      secondsEach =
          (spent.seconds() - before.seconds()) / (spent.simulations() - before.simulations());
    }
    return List.of(replies);
  }

  private CompletableFuture<SmcReply> submit(SmcTask task, List<Shared> kernels) {
    return step.submit(
        task.withData(data),
        kernels.stream().filter(part -> part.key().equals(task.kernel())).limit(1).toList());
  }

  /** A task that crashes its process comes back as overdue, with no scores. */
  private SmcReply await(CompletableFuture<SmcReply> future) {
    if (!future.isDone() && !stop.isDone()) {
      pool.awaitAny(List.of(future, stop));
    }
    if (stop.isDone()) {
      throw new CancellationException("the run was stopped before it had a result");
    }
    try {
      return Tasks.await(future);
    } catch (SetAsideException crash) {
      SmcReply.Spent cause = new SmcReply.Spent(0, 0, 0, String.valueOf(crash.getMessage()), 0);
      return new SmcReply(new double[0][], new double[0], new double[0][], cause, true);
    }
  }

  /** A slow model that always fails is given up sooner than a fast one. */
  private void failIfNothingWorks() {
    SmcReply.Spent now = spent;
    long failed = Math.max(now.failures(), now.abandoned());
    if (now.failures() == now.simulations() && failed >= (now.seconds() < 30 ? 1000 : 50)) {
      throw new RunFailedException(
          "the model failed "
              + failed
              + " times in a row, the first time with: "
              + now.firstFailure());
    }
  }

  @Override
  public void close() {
    step.close();
  }
}
