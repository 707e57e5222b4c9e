package dev.forerun.actors.internal.infer;

import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.result.AbcFit;
import dev.forerun.core.abc.internal.schedule.ProgressView;
import dev.forerun.core.abc.internal.schedule.Status;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Tells a host about its run, in the API's own types. */
public record Notices(AbcStudy abc, Consumer<InferenceActor.Notice> host) implements RunObserver {
  @Override
  public void closed(AbcHistory history) {
    if (history.hasPosterior()) {
      host.accept(new InferenceActor.GenerationClosed(AbcFit.of(abc, history, null).posterior()));
    }
  }

  @Override
  public void progress(Snapshot snapshot) {
    Status status = snapshot.status();
    if (status != null) {
      host.accept(new InferenceActor.Progressed(new ProgressView(status)));
    }
  }

  @Override
  public void warning(String message) {
    host.accept(new InferenceActor.Warned(message));
  }

  @Override
  public void finished(Snapshot snapshot, StopReason reason) {
    if (snapshot.history().hasPosterior()) {
      host.accept(new InferenceActor.Finished(AbcFit.of(abc, snapshot.history(), reason).result()));
    } else {
      failed(new CancellationException("the run was cancelled before its first generation closed"));
    }
  }

  @Override
  public void failed(RuntimeException cause) {
    host.accept(new InferenceActor.Failed(cause));
  }
}
