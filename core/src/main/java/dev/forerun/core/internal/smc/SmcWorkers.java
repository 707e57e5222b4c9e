package dev.forerun.core.internal.smc;

import dev.forerun.core.internal.work.Shared;
import java.util.List;

/** Where a sampler's tasks run. */
public interface SmcWorkers {
  /** The replies in the tasks' order, none of them overdue. */
  List<SmcReply> run(List<SmcTask> tasks, List<Shared> kernels);

  /** How many items go in a task, when each takes this many steps. */
  int itemsPerTask(int steps);
}
