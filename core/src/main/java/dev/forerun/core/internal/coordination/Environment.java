package dev.forerun.core.internal.coordination;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** What carries out a {@link Supervision}'s decisions: an actor system, or virtual time. */
public interface Environment<T, R> {
  /** Returns the new coordinator's mailbox. Its failure is to be reported to the supervisor. */
  Consumer<CoordinatorMessage<T, R>> startCoordinator(int generation);

  void stopCoordinator(int generation);

  /** Does heavy mathematics elsewhere, and sends the supervisor the message that it returns. */
  void compute(Supplier<SupervisorMessage<T, R>> job);
}
