package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.internal.coordination.LeaseEnd;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What each of the first workers did when. Once there are many spans, like neighbours merge. */
public final class WorkerTimeline {
  private static final int WORKERS = 512;
  private static final int SEPARATE_SPANS = 4000;
  private static final int MOST_SPANS = 50_000;

  private final List<Span> spans = new ArrayList<>();
  private final Map<Integer, Integer> latestOfWorker = new HashMap<>();

  /** Seconds are counted from this start of the run. */
  public record Span(
      int worker, int generation, boolean preliminary, boolean cancelled, double from, double to) {}

  void add(IssuedLease run, LeaseEnd<?> end, double now) {
    int generation = run.lease().generation();
    boolean cancelled = end.kind() == LeaseEnd.Kind.CANCELLED;
    Integer index = latestOfWorker.get(end.worker());
    if (index == null && latestOfWorker.size() >= WORKERS) {
      return;
    }
    Span last = index == null || spans.size() < SEPARATE_SPANS ? null : spans.get(index);
    boolean merges =
        last != null
            && last.generation() == generation
            && last.preliminary() == run.preliminary()
            && last.cancelled() == cancelled
            && end.startedAt() - last.to() <= now / 2000;
    double from = last != null && merges ? last.from() : end.startedAt();
    Span span = new Span(end.worker(), generation, run.preliminary(), cancelled, from, now);
    if (index != null && merges) {
      spans.set(index, span);
    } else if (spans.size() < MOST_SPANS) {
      latestOfWorker.put(end.worker(), spans.size());
      spans.add(span);
    }
  }

  List<Span> spans() {
    return List.copyOf(spans);
  }
}
