package dev.forerun.api;

import java.io.Serializable;

/**
 * Builds a study: once in the host program, and once on each worker node of a {@link
 * WorkerCluster}. The recipe travels with the values that it captures, so these must be {@link
 * Serializable}, as numbers, strings and arrays are. The models that it builds need not be.
 */
@FunctionalInterface
public interface Recipe<S> extends Serializable {
  S build();
}
