package dev.forerun.adapters.internal.model;

import dev.forerun.adapters.internal.study.Section;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * A model that comes with Forerun, named by {@code model: {builtin: NAME}}.
 *
 * @param type what {@code create} makes instances of: a {@code NamedModel}, or another study's
 *     model
 * @param needed the parameters that a simulator must be given
 * @param keys its keys beside {@code builtin}; a simulator also takes each as a parameter
 */
public record BuiltinModel<T>(
    String name,
    Class<T> type,
    List<String> needed,
    List<String> keys,
    BiFunction<Section, ModelRequest, Supplier<T>> create) {}
