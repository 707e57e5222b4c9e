package dev.forerun.core.internal.coordination.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.internal.work.SetAsideException;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskGeneration;
import dev.forerun.core.internal.work.TaskJournal;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.internal.work.Workload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The real supervisor and coordinators under a driver, with seeded faults. */
class VirtualPoolTest {
  private static final VirtualTime.Faults HARSH =
      new VirtualTime.Faults(0.05, 0.01, 0.1, 0.02, 8, 0.01);

  private final List<Integer> started = new ArrayList<>();

  /** A task takes its own number of tenths of a second. A negative one crashes its process. */
  private Workload<Integer, Integer> squares(VirtualTime time) {
    return new Workload<>() {
      @Override
      public Class<Integer> taskType() {
        return Integer.class;
      }

      @Override
      public Class<Integer> resultType() {
        return Integer.class;
      }

      @Override
      public TaskRunner<Integer, Integer> openRunner() {
        return (task, context) -> {
          started.add(task);
          time.sleep(0.1 * Math.abs(task));
          if (task < 0) {
            time.crash();
          }
          return task * task;
        };
      }
    };
  }

  @Test
  void onlyTheTaskThatCrashesIsSetAsideThoughSlowOnesOutliveMostNodes() {
    for (int seed = 0; seed < 40; seed++) {
      VirtualTime time = new VirtualTime().withFaults(HARSH, seed);
      try (var pool = new VirtualPool<>(time, squares(time), 1 + seed % 20);
          var first = pool.openGeneration();
          var second = pool.openGeneration()) {
        CompletableFuture<Integer> crashing = first.submit(-3);
        List<Integer> tasks =
            IntStream.range(0, 60).map(i -> i % 6 == 0 ? 150 + i : i % 7).boxed().toList();
        List<CompletableFuture<Integer>> results =
            tasks.stream().map(task -> (task % 2 == 0 ? first : second).submit(task)).toList();

        assertThat(results.stream().map(Tasks::await))
            .as("seed " + seed)
            .isEqualTo(tasks.stream().map(task -> task * task).toList());
        assertThatThrownBy(() -> Tasks.await(crashing))
            .as("seed " + seed)
            .isInstanceOf(SetAsideException.class);
      }
    }
  }

  @Test
  void anEarlierGenerationComesFirstAndClosingOneCancelsItsTasks() {
    VirtualTime time = new VirtualTime();
    try (var pool = new VirtualPool<>(time, squares(time), 1);
        var earlier = pool.openGeneration()) {
      TaskGeneration<Integer, Integer> later = pool.openGeneration();
      List<CompletableFuture<Integer>> ahead = Stream.of(11, 12, 1000).map(later::submit).toList();
      pool.after(0.5, true).join();
      earlier.runAll(List.of(1, 2), List.of());
      ahead.get(1).join();
      later.close();
      earlier.submit(3).join();

      assertThat(started).containsExactly(11, 1, 2, 12, 1000, 3);
      assertThat(ahead.get(2)).isCancelled();
      assertThat(pool.usage().seconds()).isCloseTo(2.9, within(1e-6));
      assertThat(pool.usage().utilisation()).isCloseTo(1, within(1e-6));
    }
  }

  /** Without prefetching, a round trip of 20 ms would leave 100 ms tasks 83% of the time. */
  @Test
  void aRemoteWorkerDoesNotWaitForRoundTrips() {
    VirtualTime time = new VirtualTime().withFaults(new VirtualTime.Faults(0.01, 0, 0, 0), 1);
    try (var pool = new VirtualPool<>(time, squares(time), 16)) {
      pool.runAll(Collections.nCopies(3200, 1), List.of());
      assertThat(pool.usage().utilisation()).isGreaterThan(0.98);
    }
  }

  @Test
  void aTaskSentAheadIsNotHeldBackFromAnIdleWorker() {
    VirtualTime time = new VirtualTime().withFaults(new VirtualTime.Faults(0.001, 0, 0, 0), 1);
    try (var pool = new VirtualPool<>(time, squares(time), 2)) {
      pool.runAll(List.of(1, 1), List.of());
      double before = time.now();
      CompletableFuture<Integer> slow = pool.submit(100);
      pool.runAll(List.of(1, 2, 3), List.of());

      assertThat(time.now() - before).isLessThan(0.7);
      assertThat(slow).isNotDone();
      assertThat(started).hasSize(6);
    }
  }

  @Test
  void aDriverThatRunsAgainIsServedWhatTheJournalHas() {
    Map<Integer, Integer> kept = new HashMap<>(Map.of(5, 25));
    TaskJournal<Integer, Integer> journal =
        new TaskJournal<>() {
          @Override
          public Integer recall(Integer task, List<Shared> shared) {
            return kept.get(task);
          }

          @Override
          public void keep(Integer task, List<Shared> shared, Integer result, double seconds) {
            kept.put(task, result);
          }
        };
    VirtualTime time = new VirtualTime();
    try (var pool = new VirtualPool<>(time, squares(time), 2, journal);
        var generation = pool.openGeneration()) {
      assertThat(generation.runAll(List.of(4, 5), List.of())).containsExactly(16, 25);
      assertThat(started).containsExactly(4);
      assertThat(kept).containsEntry(4, 16);
    }
  }
}
