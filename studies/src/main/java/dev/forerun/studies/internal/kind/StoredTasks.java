package dev.forerun.studies.internal.kind;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.forerun.actors.internal.pool.Background;
import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.RunStore;
import dev.forerun.adapters.internal.store.TaskStore;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.Release;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskJournal;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.protocol.internal.Codecs;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The journal of a command's tasks, in run.db. A result is filed under a hash of its task, the
 * task's shared values and this version of Forerun, so nothing else can ever be served in its
 * place.
 */
final class StoredTasks<T, R> implements TaskJournal<T, R> {
  private static final long MOST_BYTES = 256L << 20;

  /**
   * A first start that ends sooner is quicker to repeat than the store and the codec are to load.
   */
  private static final int SECONDS_UNKEPT = 3;

  /** Shorter tasks are kept only while that takes under a tenth of the time that they took. */
  private static final double ALWAYS_KEPT_SECONDS = 0.1;

  private static final double SHARE_OF_TIME = 0.1;

  private final Workload<T, R> workload;
  private final Supplier<TaskStore> opener;
  private final Consumer<String> warnings;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Queue<TaskStore.Row> unwritten = new ConcurrentLinkedQueue<>();
  private final Map<String, byte[]> sharedHashes = new ConcurrentHashMap<>();
  private final AtomicLong unserved = new AtomicLong();
  private final DoubleAdder spareSeconds = new DoubleAdder();
  private volatile @Nullable Codecs<T, R> codecs;
  private @Nullable TaskStore store;

  private StoredTasks(
      Workload<T, R> workload, Supplier<TaskStore> opener, Consumer<String> warnings) {
    this.workload = workload;
    this.opener = opener;
    this.warnings = warnings;
    spareSeconds.add(1);
  }

  static <T, R> StoredTasks<T, R> open(Workload<T, R> workload, RunContext context) {
    Path file = context.directory().file(RunStore.FILE);
    StoredTasks<T, R> journal =
        new StoredTasks<>(
            workload,
            () -> TaskStore.open(file, FileHashes.of(context.study().file()), MOST_BYTES),
            context::note);
    if (context.isResumed() || Files.exists(file)) {
      journal.takeUpEarlierStart();
    }
    if (journal.unserved.get() > 0) {
      context.note(
          "resuming with %s finished tasks".formatted(Numbers.count(journal.unserved.get())));
    }
    Background.daemon("forerun-journal", journal::writeEverySecond).start();
    return journal;
  }

  @Override
  public @Nullable R recall(T task, List<Shared> shared) {
    Codecs<T, R> known = codecs;
    if (known == null || unserved.get() <= 0) {
      return null;
    }
    Optional<byte[]> stored = read(hash(known, task, shared));
    stored.ifPresent(bytes -> unserved.decrementAndGet());
    return stored.map(known.results()::decode).orElse(null);
  }

  @Override
  public void keep(T task, List<Shared> shared, R result, double seconds) {
    Codecs<T, R> known = codecs;
    if (known == null) {
      return;
    }
    spareSeconds.add(SHARE_OF_TIME * seconds);
    if (seconds >= ALWAYS_KEPT_SECONDS || spareSeconds.sum() > 0) {
      ThreadMXBean clock = ManagementFactory.getThreadMXBean();
      long before = clock.getCurrentThreadCpuTime();
      try {
        unwritten.add(
            new TaskStore.Row(hash(known, task, shared), known.results().encode(result), seconds));
      } catch (RunFailedException unencodable) {
        giveUp(unencodable);
      }
      spareSeconds.add((before - clock.getCurrentThreadCpuTime()) * 1e-9);
    }
  }

  @Override
  public synchronized void close() {
    closing.countDown();
    write();
    shut();
  }

  private synchronized void takeUpEarlierStart() {
    store = opener.get();
    unserved.set(store.count());
    codecs = Codecs.of(workload);
  }

  private void writeEverySecond() {
    try {
      if (codecs == null && !closing.await(SECONDS_UNKEPT, TimeUnit.SECONDS)) {
        start(Codecs.of(workload));
      }
      while (!closing.await(1, TimeUnit.SECONDS)) {
        write();
      }
    } catch (InterruptedException | RuntimeException failure) {
      giveUp(failure);
    }
  }

  private synchronized void start(Codecs<T, R> loaded) {
    if (closing.getCount() > 0) {
      codecs = loaded;
      store = opener.get();
    }
  }

  private synchronized Optional<byte[]> read(byte[] task) {
    return store == null ? Optional.empty() : store.result(task);
  }

  private synchronized void write() {
    List<TaskStore.Row> rows = new ArrayList<>();
    for (TaskStore.Row row = unwritten.poll(); row != null; row = unwritten.poll()) {
      rows.add(row);
    }
    try {
      if (store != null && !rows.isEmpty()) {
        store.add(rows);
      }
    } catch (RuntimeException failure) {
      giveUp(failure);
    }
  }

  /** The run's results do not depend on the journal, so it goes on without. */
  private synchronized void giveUp(Exception cause) {
    if (closing.getCount() > 0) {
      closing.countDown();
      warnings.accept(
          "warning: the run goes on, but a resumed one would repeat what is done from now: "
              + cause.getMessage());
    }
    shut();
  }

  private synchronized void shut() {
    codecs = null;
    if (store != null) {
      store.close();
      store = null;
    }
  }

  private byte[] hash(Codecs<T, R> known, T task, List<Shared> shared) {
    MessageDigest hash = sha256();
    hash.update((Release.version() + " " + known.signature()).getBytes(UTF_8));
    hash.update(known.tasks().encode(task));
    for (Shared part : shared) {
      hash.update(part.key().getBytes(UTF_8));
      hash.update(
          sharedHashes.computeIfAbsent(
              part.key(), key -> sha256().digest(known.shared().encode(part.value()))));
    }
    return Arrays.copyOf(hash.digest(), 16);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
