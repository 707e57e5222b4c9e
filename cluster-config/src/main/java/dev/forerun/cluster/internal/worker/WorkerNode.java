package dev.forerun.cluster.internal.worker;

import dev.forerun.actors.internal.pool.LocalWorkers;
import dev.forerun.cluster.internal.net.Addresses;
import dev.forerun.cluster.internal.settings.ClusterSettings;
import dev.forerun.cluster.internal.settings.Endpoint;
import dev.forerun.cluster.internal.shipping.StudyCopy;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.protocol.internal.Envelope.Goodbye;
import dev.forerun.protocol.internal.Envelope.Reason;
import dev.forerun.protocol.internal.Manifest;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A process that lends its workers to a coordinator: it waits, joins, works, and joins again. */
public final class WorkerNode {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration REST_WHEN_UNABLE = Duration.ofSeconds(30);
  private static final Duration REST_AFTER_STUDY = Duration.ofSeconds(1);
  private static final Duration EXPLAIN_AFTER = Duration.ofSeconds(15);

  private final ClusterSettings settings;
  private final Path scratch;
  private final LocalWorkers workers;
  private final Agent.Terms terms;
  private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
  private @Nullable Membership membership;
  private @Nullable StudyCopy copy;
  private long aloneSince = System.nanoTime();
  private String lastNotice = "";

  /**
   * @param scratch where a study's files are kept
   * @param notices takes a line whenever the node's situation changes, from any thread
   */
  public WorkerNode(
      ClusterSettings settings,
      String version,
      int workerCount,
      StudyLoader loader,
      Path scratch,
      Consumer<String> notices) {
    if (settings.join().isEmpty()) {
      throw new InputException(
          "a worker needs its coordinator's address; give --join HOST:PORT, or set FORERUN_JOIN");
    }
    this.settings = settings;
    this.scratch = scratch;
    workers = new LocalWorkers(workerCount);
    terms =
        new Agent.Terms(version, workers, loader, this::copyOf, settings.failureTimeout(), notices);
  }

  /**
   * Returns when the study has ended, or after {@link #stop}.
   *
   * @throws RunFailedException if this node cannot run the study, or no coordinator comes
   */
  public void run() {
    try (Locator locator = new Locator(settings)) {
      boolean goOn = true;
      while (goOn) {
        goOn = awaitCoordinator(locator).map(this::serve).orElse(false);
      }
    } finally {
      endMembership();
      dropCopy();
    }
  }

  /** Makes the node hand its tasks back and leave. Returns at once; any thread may call it. */
  public void stop() {
    stop.complete(true);
  }

  /** Empty if the node is stopped first. */
  private Optional<InetSocketAddress> awaitCoordinator(Locator locator) {
    String seeds =
        settings.join().stream().map(Endpoint::toString).collect(Collectors.joining(", "));
    String waiting = "waiting for a coordinator at " + seeds;
    for (; !stop.isDone(); rest(POLL)) {
      checkPatience(seeds, locator);
      List<InetSocketAddress> candidates = locator.candidates();
      if (membership == null && !candidates.isEmpty()) {
        // Started ahead, so that joining takes a moment once the coordinator is there.
        membership = new Membership(settings, terms, candidates.get(0));
      }
      Optional<InetSocketAddress> found = locator.listening(candidates);
      if (found.isPresent()) {
        return found;
      }
      say(
          alone().compareTo(EXPLAIN_AFTER) < 0
              ? waiting
              : waiting + " (" + locator.obstacle() + ")");
    }
    return Optional.empty();
  }

  private void checkPatience(String seeds, Locator locator) {
    if (!settings.stay() && alone().compareTo(settings.patience()) > 0) {
      throw new RunFailedException(
          "no coordinator took this node at %s within %s s (%s); start one, or wait longer with --wait or --stay"
              .formatted(seeds, settings.patience().toSeconds(), locator.obstacle()));
    }
  }

  /** Returns whether to look for a coordinator again. */
  private boolean serve(InetSocketAddress coordinator) {
    if (membership == null || !membership.reaches(coordinator)) {
      endMembership();
      membership = new Membership(settings, terms, coordinator);
    }
    say("joining " + Addresses.spell(coordinator));
    Goodbye goodbye = membership.serve(coordinator, stop);
    if (membership.wasInvited()) {
      aloneSince = System.nanoTime();
    }
    endMembership();
    return carriesOnAfter(goodbye);
  }

  private boolean carriesOnAfter(Goodbye goodbye) {
    if (goodbye.reason() == Reason.LEFT) {
      say(goodbye.text());
      return true;
    }
    dropCopy();
    boolean unable = goodbye.reason() == Reason.CANNOT_RUN;
    String text = unable ? "this node cannot run the study: " + goodbye.text() : goodbye.text();
    if (unable && !settings.stay()) {
      throw new RunFailedException(text);
    }
    say(text);
    if (settings.stay()) {
      rest(unable ? REST_WHEN_UNABLE : REST_AFTER_STUDY);
    }
    return settings.stay();
  }

  private void endMembership() {
    if (membership != null) {
      membership.close();
      membership = null;
      workers.awaitRunnersClosed();
    }
  }

  /** A node that rejoins need not fetch the study's files again. */
  private synchronized StudyCopy copyOf(Manifest manifest) {
    if (copy == null || !copy.manifest().equals(manifest)) {
      dropCopy();
      copy = StudyCopy.begin(manifest, scratch);
    }
    return copy;
  }

  private synchronized void dropCopy() {
    if (copy != null) {
      copy.close();
      copy = null;
    }
  }

  private Duration alone() {
    return Duration.ofNanos(System.nanoTime() - aloneSince);
  }

  private void rest(Duration time) {
    stop.copy().completeOnTimeout(false, time.toMillis(), TimeUnit.MILLISECONDS).join();
  }

  private void say(String notice) {
    if (!notice.equals(lastNotice)) {
      lastNotice = notice;
      terms.notices().accept(notice);
    }
  }
}
