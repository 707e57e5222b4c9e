package dev.forerun.adapters.internal.program;

import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.adapters.internal.process.Reaper;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.NamedModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What the workers of one node share of a program: its failures, and whether it repeats itself. */
final class RunFactory implements NamedModelFactory {
  private static final int KEPT_FAILURES = 3;
  private static final String UNSEEDED =
      "the program gave different outputs for equal parameters, and is passed no seed, so this run cannot be repeated; add {{seed}} to its command or a template";

  /** Many programs seed themselves with the time in whole seconds. */
  private static final long CLOCK_TICK_NANOS = 1_050_000_000;

  private final ProgramSetup setup;
  private final Set<String> placeholders;
  private final ModelRequest request;
  private final AtomicInteger failures = new AtomicInteger();
  private final AtomicReference<@Nullable Repetition> repetition = new AtomicReference<>();

  /** The first simulation, run once more beside the others. */
  private record Repetition(FutureTask<Boolean> differs, long deadline) {}

  RunFactory(ProgramSetup setup, Set<String> placeholders, ModelRequest request) {
    this.setup = setup;
    this.placeholders = placeholders;
    this.request = request;
  }

  @Override
  public NamedModel open() {
    Reaper.hold();
    return new NamedModel() {
      private final AtomicBoolean closed = new AtomicBoolean();

      @Override
      public ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random)
          throws IOException, InterruptedException {
        // Below 2^31, so that a program can read it as an int.
        Placeholders.Values values =
            new Placeholders.Values(parameters, times, random.nextLong() >>> 33);
        long start = System.nanoTime();
        ModelOutputs outputs = run(values, true);
        if (!placeholders.contains(Placeholders.SEED) && repetition.get() == null) {
          repeat(values, outputs, start);
        }
        return outputs;
      }

      @Override
      public TimeUse timeUse() {
        return placeholders.contains(Placeholders.TIMES) ? TimeUse.TAKEN : TimeUse.IGNORED;
      }

      @Override
      public void close() {
        if (closed.compareAndSet(false, true)) {
          Reaper.release();
        }
      }
    };
  }

  private ModelOutputs run(Placeholders.Values values, boolean mayRetry)
      throws IOException, InterruptedException {
    try (ProgramRun run = new ProgramRun(setup, values)) {
      int code = run.await();
      if (mayRetry && Programs.wasStoppedFromOutside(code)) {
        return run(values, false);
      }
      String cause = Programs.ending(code);
      try {
        if (code == 0) {
          return run.outputs(request.outputs());
        }
      } catch (InputException unreadable) {
        cause += ", but " + unreadable.getMessage();
      }
      String kept = "";
      if (failures.get() < KEPT_FAILURES && failures.getAndIncrement() < KEPT_FAILURES) {
        kept = "; its directory is kept: " + run.keep();
        request.log().accept("the program " + cause + kept);
      }
      throw new RunFailedException("the program " + cause + kept + run.lastWords());
    }
  }

  private void repeat(Placeholders.Values values, ModelOutputs first, long start) {
    String expected = digest(first);
    long took = System.nanoTime() - start;
    FutureTask<Boolean> differs =
        new FutureTask<>(
            () -> {
              boolean same = digest(run(values, true)).equals(expected);
              if (same && took < CLOCK_TICK_NANOS) {
                TimeUnit.NANOSECONDS.sleep(start + CLOCK_TICK_NANOS - System.nanoTime());
                same = digest(run(values, true)).equals(expected);
              }
              if (!same) {
                request.log().accept(UNSEEDED);
              }
              return !same;
            });
    if (repetition.compareAndSet(
        null, new Repetition(differs, start + 5 * (took + CLOCK_TICK_NANOS)))) {
      Thread thread = new Thread(differs, "forerun-model-repetition");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** A column that nothing is compared with, such as the run time, may differ. */
  private String digest(ModelOutputs outputs) {
    Map<String, String> all = new TreeMap<>();
    for (int i = 0; i < outputs.names().size(); i++) {
      all.put(outputs.names().get(i), Arrays.toString(outputs.values(i)));
    }
    if (!request.outputs().isEmpty() && all.keySet().containsAll(request.outputs())) {
      all.keySet().retainAll(request.outputs());
    }
    return all.toString();
  }

  /** Waits for the repetition, if one is under way. */
  List<String> warnings() {
    Repetition started = repetition.get();
    try {
      return started != null
              && started.differs().get(started.deadline() - System.nanoTime(), TimeUnit.NANOSECONDS)
          ? List.of(UNSEEDED)
          : List.of();
    } catch (ExecutionException | TimeoutException unknown) {
      Objects.requireNonNull(started).differs().cancel(true);
      return List.of();
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      return List.of();
    }
  }
}
