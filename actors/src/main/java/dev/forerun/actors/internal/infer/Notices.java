package dev.forerun.actors.internal.infer;

import dev.forerun.actors.infer.InferenceActor;
import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.History;
import dev.forerun.core.abc.internal.PosteriorView;
import dev.forerun.core.abc.internal.Problem;
import dev.forerun.core.abc.internal.ProgressView;
import dev.forerun.core.abc.internal.ResultView;
import dev.forerun.core.abc.internal.Status;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Tells a host about its run, in the API's own types. */
public record Notices(Problem problem, Consumer<InferenceActor.Notice> host)
    implements RunObserver {
  @Override
  public void closed(History history) {
    if (history.hasPosterior()) {
      host.accept(
          new InferenceActor.GenerationClosed(
              new PosteriorView(problem, history.presented(problem).lastGeneration())));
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
      host.accept(new InferenceActor.Finished(new ResultView(problem, snapshot.history(), reason)));
    } else {
      failed(new CancellationException("the run was cancelled before its first generation closed"));
    }
  }

  @Override
  public void failed(RuntimeException cause) {
    host.accept(new InferenceActor.Failed(cause));
  }
}
