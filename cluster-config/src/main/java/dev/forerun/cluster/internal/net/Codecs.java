package dev.forerun.cluster.internal.net;

import dev.forerun.core.internal.work.Workload;
import dev.forerun.protocol.internal.Codec;

/** How one workload's values cross nodes. */
public final class Codecs<T, R> {
  private final Codec<T> tasks;
  private final Codec<R> results;
  private final Values<?> shared;
  private final String signature;

  private record Values<V>(Class<V> type, Codec<V> codec) {
    Values(Class<V> type) {
      this(type, Codec.of(type));
    }

    byte[] encode(Object value) {
      return codec.encode(type.cast(value));
    }
  }

  public Codecs(Workload<T, R> workload) {
    tasks = Codec.of(workload.taskType());
    results = Codec.of(workload.resultType());
    shared = new Values<>(workload.sharedType());
    signature =
        String.join(
            " ",
            workload.taskType().getName(),
            tasks.signature(),
            results.signature(),
            shared.codec().signature());
  }

  public Codec<T> tasks() {
    return tasks;
  }

  public Codec<R> results() {
    return results;
  }

  public byte[] encodeShared(Object value) {
    return shared.encode(value);
  }

  public Object decodeShared(byte[] bytes) {
    return shared.codec().decode(bytes);
  }

  public String signature() {
    return signature;
  }
}
