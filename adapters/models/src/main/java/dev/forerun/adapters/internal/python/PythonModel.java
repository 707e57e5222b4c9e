package dev.forerun.adapters.internal.python;

import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.core.model.internal.NamedBatchModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;

/** One worker's interpreter: sends it what has been submitted, and replaces it when it is gone. */
final class PythonModel implements NamedBatchModel {
  private static final double BATCH_SECONDS = 0.004;
  private static final int LARGEST_BATCH = 1024;
  private static final long LEAST_PATIENCE_NANOS = 50_000_000;

  private final PythonFactory factory;
  private final Deque<Bridge.Request> submitted = new ArrayDeque<>();
  private final boolean takesTimes;
  private volatile Bridge bridge;
  private long tickets;
  private long answers;
  private double secondsEach;

  /** An unwanted simulation is awaited for as long as it would take to start again without it. */
  private final long patienceNanos;

  PythonModel(PythonFactory factory) throws InterruptedException {
    this.factory = factory;
    bridge = factory.start();
    takesTimes = bridge.awaitReady();
    patienceNanos = Math.max(LEAST_PATIENCE_NANOS, bridge.process().ageNanos());
  }

  @Override
  public TimeUse timeUse() {
    return takesTimes ? TimeUse.TAKEN : TimeUse.IGNORED;
  }

  @Override
  public int batchSize() {
    return (int)
        Math.max(
            1,
            Math.min(
                BATCH_SECONDS / (secondsEach + 1e-9),
                (double) Math.min(LARGEST_BATCH, 4 * answers)));
  }

  @Override
  public Callable<ModelOutputs> submit(Parameters parameters, double[] times, RandomStream random) {
    Bridge.Request request =
        new Bridge.Request(tickets++, random.nextLong() >>> 32, parameters, times);
    try {
      // Here and not in the call, since a new start is no part of a simulation's time.
      if (submitted.isEmpty()) {
        catchUp(request);
      }
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
    }
    submitted.add(request);
    return () -> outputs(request);
  }

  private ModelOutputs outputs(Bridge.Request request) throws InterruptedException {
    while (submitted.element().ticket() != request.ticket()) {
      submitted.remove();
    }
    try {
      Bridge.Answer answer = answer(request, true);
      learn(answer.seconds());
      ModelOutputs outputs = answer.outputs();
      if (outputs == null) {
        throw new RunFailedException(answer.failure());
      }
      factory.answered();
      return outputs;
    } finally {
      submitted.remove();
    }
  }

  /** One pause of a busy machine must not shrink the batches; a slow one is handed back anyway. */
  private void learn(double seconds) {
    secondsEach =
        answers++ < 2
            ? seconds
            : secondsEach + (Math.min(seconds, 4 * secondsEach + 1e-6) - secondsEach) / 8;
  }

  private Bridge.Answer answer(Bridge.Request request, boolean mayRetry)
      throws InterruptedException {
    catchUp(request);
    if (!bridge.owes(request.ticket())) {
      bridge.send(submitted);
    }
    bridge.nap(secondsEach);
    Bridge.Answer answer = bridge.receive();
    if (answer != null) {
      return answer;
    }
    int code = bridge.exitCode();
    String lastWords = bridge.process().lastWords();
    restart();
    if (mayRetry && Programs.wasStoppedFromOutside(code)) {
      return answer(request, false);
    }
    throw new RunFailedException(
        "Python " + Programs.ending(code) + " inside the function" + lastWords);
  }

  /** Leaves a living interpreter that owes nothing before this request. */
  private void catchUp(Bridge.Request request) throws InterruptedException {
    if (!bridge.process().isOpen()
        || !bridge.skipTo(request.ticket(), patienceNanos)
        || !(bridge.owes(request.ticket()) || bridge.process().takesRequests())) {
      restart();
    }
  }

  private void restart() throws InterruptedException {
    bridge.process().kill();
    if (Thread.interrupted()) {
      throw new InterruptedException("the simulation was cancelled");
    }
    bridge = factory.start();
    try {
      bridge.awaitReady();
    } catch (InputException changed) {
      throw new ModelUnavailableException("the model cannot start again: " + changed.getMessage());
    }
  }

  @Override
  public void discard() {
    submitted.clear();
  }

  @Override
  public void abort() {
    bridge.process().kill();
  }

  @Override
  public void close() {
    bridge.process().finish();
  }
}
