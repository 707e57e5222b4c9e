package dev.forerun.studies.internal.infer.tempering;

import dev.forerun.adapters.internal.store.Population;
import dev.forerun.adapters.internal.store.RunStore;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.InferenceRequest;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.internal.posterior.Fit;
import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import dev.forerun.core.internal.smc.Mixing;
import dev.forerun.core.internal.tempering.TemperedFit;
import dev.forerun.core.internal.tempering.Tempering;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.infer.method.InferenceStore;
import dev.forerun.studies.internal.infer.report.InferOutput;
import dev.forerun.studies.internal.kind.RunContext;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One start of a tempering run. A resumed one goes through the generations again with the replies
 * in its journal, each under the budget that it first had, and so simulates only what is new.
 */
final class TemperingRun implements Tempering.Observer {

  /** Earlier generations are kept for a look at the path, and need not fill the disk. */
  private static final int MOST_STORED = 1000;

  private final InferenceRequest request;
  private final RunContext context;
  private final RunStore store;
  private final InferOutput output;
  private final List<GenerationFigures> stored;
  private @Nullable TemperedFit latest;

  private TemperingRun(InferenceRequest request, RunContext context, RunStore store) {
    this.request = request;
    this.context = context;
    this.store = store;
    output = new InferOutput(context);
    stored = store.contents().generations();
  }

  static void carryOn(InferenceRequest request, RunContext context) {
    try (RunStore store = InferenceStore.open(context, request.problem())) {
      new TemperingRun(request, context, store).run();
    }
  }

  private void run() {
    CompletableFuture<StopReason> stop =
        context.stopAfter(request.stop().wallSeconds() - store.contents().spent().wallSeconds());

    TemperedFit result;
    try (var pool = context.openPool(TemperingMethod.workloadOf(request.problem()))) {
      Tempering tempering = new Tempering(request, pool, stop);
      context.progress(() -> tempering.progress().toString());
      result = tempering.run(this);
    } catch (RuntimeException failure) {
      throw InferenceStore.keepOrDiscard(context, store, failure, this::saveWhatClosed);
    }
    context.progress("");
    if (result.fit().generations().size() >= stored.size()) {
      output.finish(result.fit(), new TemperingAccount(result));
    }
    if (result.fit().stoppedBy() == StopReason.CANCELLED) {
      context.note("Stopped; carry on with: " + context.resumeCommand());
    } else if (!result.fit().hasPosterior()) {
      throw new RunFailedException(
          "the run ended before its first generation closed; raise stop.simulations or stop.wall_time");
    }
  }

  private boolean saveWhatClosed() {
    if (latest != null) {
      output.save(latest.fit(), new TemperingAccount(latest));
    }
    return latest != null || !stored.isEmpty();
  }

  @Override
  public Totals earlier() {
    return store.contents().spent();
  }

  @Override
  public OptionalLong earlierLimit(int generation) {
    return generation > stored.size()
        ? OptionalLong.empty()
        : OptionalLong.of(ByteBuffer.wrap(store.contents().state(generation)).getLong());
  }

  @Override
  public void closed(TemperedFit soFar) {
    Fit fit = soFar.fit();
    GenerationFigures last = fit.last();
    if (last.number() <= stored.size()) {
      GenerationFigures first = stored.get(last.number() - 1);
      if (first.temperature() != last.temperature() || first.ess() != last.ess()) {
        throw new RunFailedException(
            "generation %s came out otherwise than when it was stored: Forerun or the kind of processor has changed, a simulation timed out, or the model draws random numbers that do not come from its seed; run the study anew"
                .formatted(last.number()));
      }
      return;
    }
    latest = soFar;
    Draws kept = last.temperature() == 1 ? fit.draws() : fit.draws().thinned(MOST_STORED);
    byte[] limit = ByteBuffer.allocate(Long.BYTES).putLong(request.stop().simulations()).array();
    store.commit(last, Population.of(fit.problem(), kept), limit, fit.totals());
    Mixing moves = soFar.steps().get(last.number() - 1);
    context.note(
        "generation %s closed: temperature %s, %s chains of %s steps (%s accepted), ESS %s"
            .formatted(
                last.number(),
                Numbers.plain(last.temperature()),
                moves.chains(),
                moves.steps(),
                Numbers.percent(moves.acceptance()),
                Math.round(last.ess())));
    output.publish(() -> fit, new TemperingAccount(soFar));
    if (output.isSaveDue()) {
      output.save(fit, new TemperingAccount(soFar));
    }
  }
}
