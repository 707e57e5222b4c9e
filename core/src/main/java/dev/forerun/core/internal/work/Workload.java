package dev.forerun.core.internal.work;

/**
 * What a study asks of its workers. Every node holds its own equal copy, so only tasks, results and
 * shared values travel. Those are records of primitives, strings, enums, arrays, lists and other
 * such records, possibly under sealed interfaces.
 *
 * <p>A task's result depends on the task alone, so a lost task can be run again anywhere.
 */
public interface Workload<T, R> {
  Class<T> taskType();

  Class<R> resultType();

  /** The type of this workload's {@link Shared} values. */
  default Class<?> sharedType() {
    return Void.class;
  }

  /** Called on each worker's own thread. Throws where this node cannot run the study at all. */
  TaskRunner<T, R> openRunner() throws Exception;
}
