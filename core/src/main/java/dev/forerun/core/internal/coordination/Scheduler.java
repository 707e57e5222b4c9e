package dev.forerun.core.internal.coordination;

/** Decides what a study asks of its {@link Supervision}, on whose thread it is called. */
public interface Scheduler {
  /** Something has happened: submit what there is now room for. */
  default void proceed() {}

  /** Time has passed. */
  default void tick() {}

  /** The longest-running task of a generation has been at it for seconds. */
  default void overdue(long id, double seconds) {}

  void warn(String message);

  /** The user wants the study to end. */
  void stop();

  /** The study cannot go on. It is the last call. */
  void fail(RuntimeException cause);
}
