package dev.forerun.cluster.internal.worker;

import dev.forerun.cluster.internal.shipping.StudyCopy;
import dev.forerun.core.internal.work.Workload;

/**
 * Builds, from a study and its files, the workload that the coordinator has built from them. A
 * {@link ChildJvm} makes its own loader, so the class needs a public constructor of no arguments.
 */
@FunctionalInterface
public interface StudyLoader {
  Workload<?, ?> load(StudyCopy study);
}
