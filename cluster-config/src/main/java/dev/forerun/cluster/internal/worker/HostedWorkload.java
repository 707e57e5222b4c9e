package dev.forerun.cluster.internal.worker;

import dev.forerun.cluster.internal.shipping.StudyCopy;
import dev.forerun.cluster.internal.worker.ChildJvm.Outcome;
import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.protocol.internal.Codecs;
import dev.forerun.protocol.internal.ToWorker;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A study's workload as a worker node runs it: from bytes to bytes, on the workers' threads. */
record HostedWorkload<T, R>(
    Workload<T, R> workload, Codecs<T, R> codecs, StudyLoader loader, StudyCopy study)
    implements Workload<HostedWorkload.Job, Outcome> {
  record Job(ToWorker.Run order, List<Shared> shared) {}

  static <T, R> HostedWorkload<T, R> of(
      Workload<T, R> workload, StudyLoader loader, StudyCopy study) {
    return new HostedWorkload<>(workload, Codecs.of(workload), loader, study);
  }

  @Override
  public Class<Job> taskType() {
    return Job.class;
  }

  @Override
  public Class<Outcome> resultType() {
    return Outcome.class;
  }

  @Override
  public TaskRunner<Job, Outcome> openRunner() throws Exception {
    TaskRunner<T, R> runner = workload.openRunner();
    return new TaskRunner<>() {
      @Override
      public Outcome run(Job job, TaskContext context) throws Exception {
        Optional<Outcome> apart = job.order().apart() ? runApart(job) : Optional.empty();
        return apart.isPresent()
            ? apart.get()
            : outcome(runner.run(codecs.tasks().decode(job.order().task()), context));
      }

      @Override
      public @Nullable Outcome resultIfOverdue() {
        R result = runner.resultIfOverdue();
        return result == null ? null : outcome(result);
      }

      @Override
      public void abort() {
        runner.abort();
      }

      @Override
      public void close() {
        runner.close();
      }
    };
  }

  private Outcome outcome(R result) {
    return new Outcome(codecs.results().encode(result), null);
  }

  private Optional<Outcome> runApart(Job job) throws InterruptedException {
    Map<String, byte[]> shared = new LinkedHashMap<>();
    job.shared().forEach(part -> shared.put(part.key(), codecs.shared().encode(part.value())));
    String root = study.root().toString();
    try {
      return ChildJvm.run(
          new ChildJvm.Request(
              loader.getClass().getName(), study.manifest(), root, shared, job.order().task()));
    } catch (IOException noRoomForAChild) {
      return Optional.empty();
    }
  }
}
