package dev.forerun.cluster.internal.coordinator;

import dev.forerun.cluster.internal.net.Channel;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.protocol.internal.Codecs;
import dev.forerun.protocol.internal.ToWorker;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** What the sessions of all nodes know of one open pool. */
final class RemotePool<T, R> {
  private static final int ENCODINGS_KEPT = 8;

  private final int id;
  private final Codecs<T, R> codecs;
  private final Consumer<WorkerEvent<T, R>> client;
  private final AtomicInteger nextWorker;
  private final Map<String, SoftReference<byte[]>> encodings = new LinkedHashMap<>(16, 0.75f, true);

  RemotePool(int id, Codecs<T, R> codecs, Consumer<WorkerEvent<T, R>> client, int firstWorker) {
    this.id = id;
    this.codecs = codecs;
    this.client = client;
    nextWorker = new AtomicInteger(firstWorker);
  }

  int id() {
    return id;
  }

  Codecs<T, R> codecs() {
    return codecs;
  }

  void tell(WorkerEvent<T, R> event) {
    client.accept(event);
  }

  int newWorkerId() {
    return nextWorker.getAndIncrement();
  }

  /** The message that carries a shared value. All nodes are sent the same array. */
  synchronized byte[] share(Shared shared) {
    SoftReference<byte[]> known = encodings.get(shared.key());
    byte[] message = known == null ? null : known.get();
    if (message == null) {
      message =
          Channel.TO_WORKER.encode(
              new ToWorker.Share(id, shared.key(), codecs.shared().encode(shared.value())));
      encodings.put(shared.key(), new SoftReference<>(message));
      if (encodings.size() > ENCODINGS_KEPT) {
        encodings.remove(encodings.keySet().iterator().next());
      }
    }
    return message;
  }
}
