package dev.forerun.core.internal.coordination;

import dev.forerun.core.internal.work.Shared;
import java.util.List;

/**
 * A task that a generation has to get done.
 *
 * @param id unique in the study; within a generation, the lowest that is waiting starts first
 * @param suspect whether it is part of a task that has crashed its process, and so runs apart
 */
public record Assignment<T>(
    long id, int generation, T task, List<Shared> shared, boolean suspect) {}
