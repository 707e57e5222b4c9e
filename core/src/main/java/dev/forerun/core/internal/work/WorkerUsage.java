package dev.forerun.core.internal.work;

/**
 * How a pool's workers have spent their time.
 *
 * @param seconds the pool's clock, real or virtual
 * @param busySeconds the time spent in tasks that have ended, as the workers measured it
 * @param workerSeconds the time for which workers were there, summed over them
 */
public record WorkerUsage(double seconds, double busySeconds, double workerSeconds) {
  public static final WorkerUsage NONE = new WorkerUsage(0, 0, 0);

  /** The usage at a later time, with this many workers there meanwhile. */
  public WorkerUsage later(double now, int workers) {
    return new WorkerUsage(now, busySeconds, workerSeconds + workers * (now - seconds));
  }

  public WorkerUsage plusBusy(double more) {
    return new WorkerUsage(seconds, busySeconds + more, workerSeconds);
  }

  public double utilisation() {
    return workerSeconds > 0 ? Math.min(1, busySeconds / workerSeconds) : 0;
  }
}
