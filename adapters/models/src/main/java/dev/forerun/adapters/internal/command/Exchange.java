package dev.forerun.adapters.internal.command;

import dev.forerun.adapters.internal.process.Lines;
import dev.forerun.adapters.internal.process.ModelProcess;
import dev.forerun.core.model.RunFailedException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One request, and the reading of lines up to its reply.
 *
 * <p>A line that is no reply is either chatter or a reply gone wrong, and to wait after the latter
 * is to wait for ever. So if nothing follows for a while, the program's input is closed. One that
 * was still simulating replies as usual, at the cost of a restart; one that was waiting exits.
 */
final class Exchange {
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final ModelProcess process;
  private final ProgramBehaviour behaviour;
  private @Nullable Future<?> suspicion;
  private @Nullable Reply afterText;
  private @Nullable String lastStray;
  private boolean suspected;
  private boolean over;

  Exchange(ModelProcess process, ProgramBehaviour behaviour) {
    this.process = process;
    this.behaviour = behaviour;
  }

  /** Null if the process ended without a reply. */
  @Nullable Reply ask(byte[] request) {
    long start = System.nanoTime();
    process.send(request);
    Reply reply;
    try {
      reply = read();
    } finally {
      settle();
    }
    if (!wasSuspected() || !process.isOpen()) {
      return reply;
    }
    if (reply != null) {
      behaviour.suspectedWrongly(System.nanoTime() - start);
    } else if (afterText != null) {
      behaviour.repliedAfterText();
      return afterText;
    } else {
      behaviour.suspectedRightly();
    }
    return reply;
  }

  synchronized boolean wasSuspected() {
    return suspected;
  }

  @Nullable String lastStray() {
    return lastStray;
  }

  private @Nullable Reply read() {
    for (byte[] line = process.readLine(); line != null; line = process.readLine()) {
      if (line.length >= ModelProcess.LONGEST_REPLY) {
        process.kill();
        throw new RunFailedException("the model printed a line of more than 256 MiB");
      }
      Reply reply = JsonLines.reply(line);
      if (reply != null) {
        return reply;
      }
      afterText = JsonLines.replyAfterText(line);
      if (afterText != null && behaviour.repliesAfterText()) {
        return afterText;
      }
      stray(Lines.text(line));
    }
    return null;
  }

  private void stray(String text) {
    if (!text.isEmpty()) {
      process.log(text);
      lastStray = text;
    }
    if (suspicion != null) {
      suspicion.cancel(false);
    }
    suspicion = TIMER.schedule(this::suspect, behaviour.patienceNanos(), TimeUnit.NANOSECONDS);
  }

  private synchronized void suspect() {
    if (!over) {
      suspected = true;
      process.closeInput();
    }
  }

  private synchronized void settle() {
    over = true;
    if (suspicion != null) {
      suspicion.cancel(false);
    }
  }

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            job -> {
              Thread thread = new Thread(job, "forerun-model-timer");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(10, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }
}
