package dev.forerun.adapters.internal.model;

import java.util.List;
import java.util.function.Supplier;

/** A model of the interface that a kind of study needs. Each {@code get} gives one worker's own. */
public record LoadedObject<T>(Supplier<T> instances, List<String> warnings) {}
