package dev.forerun.core.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * A study's data.
 *
 * @param values one for each place; NaN where it is missing, or to be forecast
 * @param noise null where the data are compared by a distance
 */
public record Measurements(DataLayout layout, double[] values, @Nullable Likelihood noise) {}
