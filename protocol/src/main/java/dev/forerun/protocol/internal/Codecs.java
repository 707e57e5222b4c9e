package dev.forerun.protocol.internal;

import dev.forerun.core.internal.work.Workload;

/** How one workload's values cross nodes. */
public record Codecs<T, R>(Codec<T> tasks, Codec<R> results, Codec<?> shared) {
  public static <T, R> Codecs<T, R> of(Workload<T, R> workload) {
    return new Codecs<>(
        Codec.of(workload.taskType()),
        Codec.of(workload.resultType()),
        Codec.of(workload.sharedType()));
  }

  public String signature() {
    return String.join(" ", tasks.signature(), results.signature(), shared.signature());
  }
}
