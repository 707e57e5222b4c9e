package dev.forerun.core.tail.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * The values that a summand can take.
 *
 * @param heavyTail where its upper tail is too heavy for a moment generating function, in words
 */
public record Extent(
    double minimum, double maximum, @Nullable String heavyTail, @Nullable Lattice lattice) {}
