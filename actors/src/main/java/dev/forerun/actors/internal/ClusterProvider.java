package dev.forerun.actors.internal;

import dev.forerun.core.internal.work.Workload;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The service by which forerun-cluster-config, where it is present, lets a host listen. */
public interface ClusterProvider {
  /** What a worker node is sent, to build its workload from. */
  interface WorkloadRecipe extends Serializable {
    Workload<?, ?> build();
  }

  Engine listen(
      @Nullable Path profile,
      Map<String, String> settings,
      WorkloadRecipe workload,
      Consumer<String> notices);
}
