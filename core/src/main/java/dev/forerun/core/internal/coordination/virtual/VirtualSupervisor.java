package dev.forerun.core.internal.coordination.virtual;

import dev.forerun.core.internal.coordination.Coordination;
import dev.forerun.core.internal.coordination.CoordinatorMessage;
import dev.forerun.core.internal.coordination.Environment;
import dev.forerun.core.internal.coordination.Scheduler;
import dev.forerun.core.internal.coordination.Supervision;
import dev.forerun.core.internal.coordination.SupervisorMessage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Does in virtual time what the supervisor's and the coordinators' actors do in real time. */
public final class VirtualSupervisor<T, R> implements Environment<T, R> {
  /** Messages between actors are quick, but not so quick that they never race. */
  private static final double MAILBOX_LATENCY = 0.05;

  private final VirtualTime time;
  private final VirtualTime.Wire mailbox;
  private final Supervision<T, R> supervision;

  public VirtualSupervisor(VirtualTime time, Function<Supervision<T, R>, Scheduler> study) {
    this.time = time;
    mailbox = time.new Wire(MAILBOX_LATENCY);
    supervision = new Supervision<>(this, this::tell, study);
  }

  public void tell(SupervisorMessage<T, R> message) {
    mailbox.send(() -> supervision.handle(time.now(), message));
  }

  public boolean hasEnded() {
    return supervision.hasEnded();
  }

  @Override
  public Consumer<CoordinatorMessage<T, R>> startCoordinator(int generation) {
    return new Consumer<>() {
      private final VirtualTime.Wire own = time.new Wire(MAILBOX_LATENCY);
      private final Coordination<T, R> coordination =
          new Coordination<>(this, message -> tell(message));
      private boolean failed;

      @Override
      public void accept(CoordinatorMessage<T, R> message) {
        own.send(() -> receive(message));
      }

      private void receive(CoordinatorMessage<T, R> message) {
        if (!failed
            && message instanceof CoordinatorMessage.Answered
            && time.happens(time.faults().coordinatorFailure())) {
          failed = true;
          tell(new SupervisorMessage.CoordinatorFailed<>(generation, "an injected fault"));
        } else if (!failed) {
          coordination.handle(time.now(), message);
        }
      }
    };
  }

  @Override
  public void stopCoordinator(int generation) {}

  @Override
  public void compute(Supplier<SupervisorMessage<T, R>> job) {
    time.after(time.delay(), () -> tell(job.get()));
  }
}
