package dev.forerun.adapters.internal.command;

import dev.forerun.adapters.internal.process.Lines;
import dev.forerun.adapters.internal.process.ModelProcess;
import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** One worker's program: asks it for simulations, and replaces it when it is gone. */
final class CommandModel implements NamedModel {
  private static final long LEAST_START_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long MOST_START_NANOS = TimeUnit.SECONDS.toNanos(60);

  private final Supplier<ModelProcess> starter;
  private final Requests requests;
  private final ProgramBehaviour behaviour;
  private volatile ModelProcess process;
  private volatile boolean aborted;
  private long replies;

  CommandModel(Supplier<ModelProcess> starter, Requests requests, ProgramBehaviour behaviour) {
    this.starter = starter;
    this.requests = requests;
    this.behaviour = behaviour;
    process = starter.get();
  }

  @Override
  public ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random)
      throws InterruptedException {
    aborted = false;
    long seed = random.nextLong() >>> 32;
    Reply reply = ask(requests.line(seed, parameters, times), true);
    replies++;
    behaviour.started();
    if (reply.seed() != null && reply.seed() != seed) {
      throw outOfStep("a reply gave the seed " + reply.seed() + " for a request with " + seed);
    }
    if (reply.error() != null) {
      // The usual way to reply twice is to report an error and carry on; let that show in time.
      Thread.sleep(1);
      throw new RunFailedException(reply.error());
    }
    return reply.outputs();
  }

  @Override
  public TimeUse timeUse() {
    return TimeUse.OFFERED;
  }

  private Reply ask(byte[] request, boolean mayRetry) throws InterruptedException {
    prepare();
    Exchange exchange = new Exchange(process, behaviour);
    Reply reply = exchange.ask(request);
    if (reply != null) {
      return reply;
    }
    checkWanted();
    int code = process.awaitExitCode();
    if (exchange.wasSuspected() && code == 0) {
      throw new RunFailedException(noReply(exchange));
    }
    boolean answersOnlyOnce = code == 0 && replies == 1;
    if (mayRetry && (answersOnlyOnce || Programs.wasStoppedFromOutside(code))) {
      return ask(request, false);
    }
    String death =
        "the model "
            + Programs.ending(code)
            + " before it replied"
            + printed(exchange)
            + process.lastWords();
    if (!behaviour.knownToStart()) {
      checkItStarts();
    }
    throw new RunFailedException(death);
  }

  private void prepare() throws InterruptedException {
    if (process.isOpen()) {
      drain();
    }
    if (!process.takesRequests()) {
      replace();
    }
    checkWanted();
  }

  /** What was printed since the last reply must not be taken for the next. */
  private void drain() {
    for (byte[] line = process.pollLine(); line != null; line = process.pollLine()) {
      if (JsonLines.reply(line) != null) {
        throw outOfStep("it printed a reply too many: " + Lines.shorten(Lines.text(line)));
      }
      process.log(Lines.text(line));
    }
  }

  private void replace() {
    process.kill();
    process = starter.get();
    replies = 0;
  }

  /** A program that also dies when it is sent nothing was not killed by its parameters. */
  private void checkItStarts() throws InterruptedException {
    long wait = Math.min(MOST_START_NANOS, LEAST_START_NANOS + 2 * process.ageNanos());
    replace();
    checkWanted();
    boolean ended = process.endsWithin(wait);
    checkWanted();
    if (ended) {
      throw new ModelUnavailableException(
          "the model cannot start: it "
              + Programs.ending(process.awaitExitCode())
              + " without waiting for a request"
              + process.lastWords());
    }
    behaviour.started();
  }

  private void checkWanted() throws InterruptedException {
    if (Thread.interrupted() || aborted) {
      process.kill();
      throw new InterruptedException("the simulation was cancelled");
    }
  }

  private ModelUnavailableException outOfStep(String evidence) {
    process.kill();
    return new ModelUnavailableException(
        "the model must print exactly one reply for each request, in order, but " + evidence);
  }

  private static String noReply(Exchange exchange) {
    return "the model gave no reply"
        + printed(exchange)
        + "; a reply is one line of JSON, {\"outputs\": [1.5, 2]} or {\"error\": \"why\"}";
  }

  private static String printed(Exchange exchange) {
    String stray = exchange.lastStray();
    return stray == null ? "" : " (it last printed: " + Lines.shorten(stray) + ")";
  }

  @Override
  public void abort() {
    aborted = true;
    process.kill();
  }

  @Override
  public void close() {
    process.finish();
  }
}
