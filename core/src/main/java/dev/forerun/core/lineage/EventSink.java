package dev.forerun.core.lineage;

/**
 * Where a simulator reports its divisions and deaths, in order of time. A call that is refused with
 * an {@code InputException} has no effect.
 */
@FunctionalInterface
public interface EventSink {
  /** So many divisions, and then so many deaths. With neither it only says that time has passed. */
  void events(double time, long divisions, long deaths);

  default void division(double time) {
    events(time, 1, 0);
  }

  default void death(double time) {
    events(time, 0, 1);
  }

  /** Reports each row in turn. Those before a refused one stand. */
  default void events(Events batch) {
    for (int row = 0; row < batch.rows(); row++) {
      events(batch.times()[row], batch.divisions()[row], batch.deaths()[row]);
    }
  }
}
