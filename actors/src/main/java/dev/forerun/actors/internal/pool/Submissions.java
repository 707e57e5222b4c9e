package dev.forerun.actors.internal.pool;

import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.model.RunFailedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A pool's unfinished tasks. They are kept outside its actor, so that none is left waiting in a
 * mailbox when the actor stops.
 */
final class Submissions<T, R> {
  record Entry<T, R>(long id, T task, List<Shared> shared, CompletableFuture<R> future) {
    void succeed(R result) {
      Background.run(() -> future.complete(result));
    }

    void fail(RuntimeException cause) {
      Background.run(() -> future.completeExceptionally(cause));
    }
  }

  private final Map<Long, Entry<T, R>> unfinished = new HashMap<>();
  private final CompletableFuture<Boolean> dispatcherStopped = new CompletableFuture<>();
  private @Nullable RuntimeException refusal;
  private long nextId;

  synchronized Entry<T, R> add(T task, List<Shared> shared) {
    Entry<T, R> entry = new Entry<>(nextId++, task, List.copyOf(shared), new CompletableFuture<>());
    if (refusal == null) {
      unfinished.put(entry.id(), entry);
    } else {
      entry.future().completeExceptionally(refusal);
    }
    return entry;
  }

  synchronized void remove(Entry<T, R> entry) {
    unfinished.remove(entry.id());
  }

  /** Fails every task, present and future, with the first cause given. */
  synchronized void refuse(RuntimeException cause) {
    if (refusal == null) {
      refusal = cause;
      List<Entry<T, R>> entries = List.copyOf(unfinished.values());
      Background.run(() -> entries.forEach(entry -> entry.future().completeExceptionally(cause)));
    }
  }

  void onDispatcherStopped() {
    refuse(new RunFailedException("the workers were stopped before the task finished"));
    dispatcherStopped.complete(true);
  }

  CompletableFuture<Boolean> dispatcherStopped() {
    return dispatcherStopped;
  }
}
